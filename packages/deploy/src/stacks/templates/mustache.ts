import { createRequire } from 'node:module';
import type { Json } from '@stepwell/model';
import type Mustache from 'mustache';
import { pick } from '../../graph/value.ts';
import { assertLength, withinTime } from '../bounded.ts';
import { faultAt } from '../findings.ts';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };

export const loadMustache = (): typeof Mustache => createRequire(import.meta.url)('mustache');

/** A writer keeps each template that it has seen, so none is shared. */
function newWriter() {
  return new (loadMustache().Writer)();
}

/** The library's own context also finds what JavaScript's values inherit, and calls any function among that. */
function contextOf(view: Json, outer?: Mustache.Context): Mustache.Context {
  return Object.assign(new (loadMustache().Context)(view, outer), {
    push(this: Mustache.Context, inner: Json) {
      return contextOf(inner, this);
    },
    lookup(name: string) {
      const found = name === '.' ? view : pick(view, name.split('.'));
      return found === undefined ? outer?.lookup(name) : found;
    },
  });
}

/** A dot means a field to Mustache, so names have underscores in its place. */
const tagOf = (name: string) => name.replaceAll('.', '_');

/** Throws for bad syntax, a partial, and a name outside any section that no parameter has. */
export function checkMustache(file: string, source: string, names: string[]): void {
  const placeOf = (offset: number) => ({ file, line: source.slice(0, offset).split('\n').length });
  const known = names.map(tagOf);
  function check(spans: Mustache.TemplateSpans, isInSection: boolean): void {
    for (const [type, name, offset, , inner] of spans) {
      if (type === '>') throw faultAt(placeOf(offset), 'Partials are not supported');
      if (!isInSection && ['name', '&'].includes(type) && !known.includes(String(name.split('.')[0])))
        throw faultAt(placeOf(offset), `The component has no parameter "${name}". Dots are written as _ here`);
      if (Array.isArray(inner)) check(inner as Mustache.TemplateSpans, true);
    }
  }
  let spans: Mustache.TemplateSpans;
  try {
    spans = newWriter().parse(source);
  } catch (error) {
    const [, message, offset] = /^(.*?)(?: at (\d+))?$/s.exec((error as Error).message) ?? [];
    throw faultAt(placeOf(Number(offset ?? 0)), String(message));
  }
  check(spans, false);
}

export function renderMustache(source: string, values: Record<string, Json>): string {
  const view = Object.fromEntries(Object.entries(values).map(([name, value]) => [tagOf(name), value]));
  // The library's own also escapes / and =, which would spoil every URL.
  const escapeText = (value: unknown) => String(value).replace(/[&<>"']/g, (mark) => String(ENTITIES[mark]));
  const text = withinTime(() => newWriter().render(source, contextOf(view), undefined, { escape: escapeText }));
  assertLength(text.length);
  return text;
}
