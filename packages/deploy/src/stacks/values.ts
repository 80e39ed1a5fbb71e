import { type Fields, isPlainObject } from '@stepwell/model';
import { asText } from '../graph/value.ts';

/** As a value stands in a text or a variable. */
export function textOf(value: unknown): string {
  return asText(value ?? '');
}

/** Makes `{ a: { b } }` of `{ 'a.b' }`. Where a name is also the start of others, those win. */
export function nested(flat: Fields): Fields {
  const root: Fields = {};
  // A map that was given is copied before anything is put into it.
  const made = new Set<unknown>();
  const put = (fields: Fields, key: string, value: unknown) =>
    Object.defineProperty(fields, key, { value, enumerable: true, writable: true, configurable: true });
  for (const name of Object.keys(flat).sort()) {
    const path = name.split('.');
    let fields = root;
    for (const key of path.slice(0, -1)) {
      const known = Object.hasOwn(fields, key) ? fields[key] : undefined;
      const inner: Fields = !isPlainObject(known) ? {} : made.has(known) ? known : { ...known };
      made.add(inner);
      put(fields, key, inner);
      fields = inner;
    }
    put(fields, String(path.at(-1)), flat[name]);
  }
  return root;
}
