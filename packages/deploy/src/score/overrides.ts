import { InvalidInputError, isPlainObject } from '@stepwell/model';

/** Objects merge, null removes a key, and anything else replaces what was there. */
export function overlay(base: unknown, patch: unknown): unknown {
  if (!isPlainObject(patch)) return patch;
  const merged = new Map(Object.entries(isPlainObject(base) ? base : {}));
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else merged.set(key, overlay(merged.get(key), value));
  }
  return Object.fromEntries(merged);
}

/** Sets one value, making the maps on the way; `undefined` removes it. In a list, -1 adds at the end. */
export function setAt(base: unknown, path: string[], value: unknown, passed: string[] = []): unknown {
  const [key, ...rest] = path;
  if (key === undefined) return value;
  const inner = (old: unknown) => setAt(old, rest, value, [...passed, key]);
  const refuse = (why: string) =>
    new InvalidInputError(`Cannot override ${[...passed, ...path].join('.')}: ${passed.join('.')} ${why}`);

  if (Array.isArray(base)) {
    const index = key === '-1' ? base.length : Number(key);
    if (key !== '-1' && !(/^\d+$/.test(key) && index < base.length))
      throw refuse(`is a list of ${base.length}. Give a position from 0, or -1 to add one`);
    const item = inner(base[index]);
    return base.toSpliced(index, 1, ...(item === undefined ? [] : [item]));
  }
  if (base === undefined && value === undefined) return undefined;
  if (base === undefined && key === '-1') return [inner(undefined)];
  if (base !== undefined && !isPlainObject(base)) throw refuse('is a single value, and has no fields');
  const fields = new Map(Object.entries(base ?? {}));
  fields.set(key, inner(fields.get(key)));
  return Object.fromEntries([...fields].filter(([, item]) => item !== undefined));
}
