import type { NamedValues } from './schemas.ts';

/** One pair for each value: a list repeats its name, and null or undefined gives none. */
export function pairsOf<Value>(fields: Record<string, Value | readonly Value[] | null | undefined>): [string, Value][] {
  return Object.entries(fields).flatMap(([name, values]) =>
    ([values ?? []].flat() as Value[]).map((value): [string, Value] => [name, value]),
  );
}

/** A query string or form body. A space becomes `%20`, since not every server reads `+` as one. */
export function encodeFields(fields: NamedValues): string {
  return pairsOf(fields)
    .map((pair) => pair.map((text) => encodeURIComponent(String(text).toWellFormed())).join('='))
    .join('&');
}

/** Adds to a URL's query and drops its fragment. The rest stays as written, as a signed URL needs. */
export function appendQuery(url: string, query: string): string {
  const base = url.trim().replace(/#.*/s, '');
  if (!query) return base;
  if (!base.includes('?')) return `${base}?${query}`;
  return /[?&]$/.test(base) ? `${base}${query}` : `${base}&${query}`;
}
