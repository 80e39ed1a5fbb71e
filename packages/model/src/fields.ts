import { type Fields, isPlainObject } from './json.ts';

/** Lays `patch` over `base`: objects merge, anything else is replaced, and `undefined` changes nothing. */
export function mergeDeeply(base: Fields, patch: Fields): Fields {
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(patch)) {
    if (value === undefined) continue;
    const present = merged.get(key);
    merged.set(key, isPlainObject(present) && isPlainObject(value) ? mergeDeeply(present, value) : value);
  }
  return Object.fromEntries(merged);
}

/** The value at a path of keys and list positions, or undefined. As a text, the path is dotted. */
export function valueAt(value: unknown, path: string | string[]): unknown {
  return (typeof path === 'string' ? path.split('.') : path).reduce((inner, key) => {
    if (Array.isArray(inner)) return /^\d+$/.test(key) ? inner[Number(key)] : undefined;
    return isPlainObject(inner) && Object.hasOwn(inner, key) ? inner[key] : undefined;
  }, value);
}

/** Copies a value with the one at a dotted path changed, if there is one. Keys match in any case, as headers do. */
export function changeAt<T>(value: T, path: string, change: (found: unknown) => unknown): T {
  if (!isPlainObject(value)) return value;
  const [first = '', ...rest] = path.split('.');
  const entries = Object.entries(value).map(([key, inner]) => {
    if (inner === undefined || (first !== '*' && key.toLowerCase() !== first.toLowerCase())) return [key, inner];
    return [key, rest.length > 0 ? changeAt(inner, rest.join('.'), change) : change(inner)];
  });
  return Object.fromEntries(entries);
}
