export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A JSON Pointer: in a key, `/` is written `~1` and `~` is written `~0`. */
export function pathOf(keys: string[]): string {
  return keys.map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

/** The first and the last slash may be left out or added. */
export function keysOf(path: string): string[] {
  const inner = path.trim().replace(/^\/|\/$/g, '');
  return inner === '' ? [] : inner.split('/').map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

export function valueAt(value: unknown, ...keys: string[]): unknown {
  return keys.reduce(
    (outer, key) =>
      typeof outer === 'object' && outer !== null && Object.prototype.propertyIsEnumerable.call(outer, key)
        ? Reflect.get(outer, key)
        : undefined,
    value,
  );
}
