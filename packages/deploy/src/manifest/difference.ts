import { isDeepStrictEqual } from 'node:util';
import { type Difference, isPlainObject } from '@stepwell/model';

/** Maps are compared key by key, and all else as a whole. Between manifests, the result is also a delta's `patch`. */
export function differences(before: unknown, after: unknown, path = ''): Difference[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (before === undefined) return [{ op: 'add', path, value: after }];
  if (after === undefined) return [{ op: 'remove', path, before }];
  if (!isPlainObject(before) || !isPlainObject(after)) return [{ op: 'replace', path, before, value: after }];
  const [old, next] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  return [...new Set([...old.keys(), ...next.keys()])].flatMap((key) =>
    differences(old.get(key), next.get(key), `${path}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`),
  );
}
