import { type DeltaContent, type Fields, InvalidInputError, isPlainObject, suggestion, valueAt } from '@stepwell/model';
import type { Manifest } from './manifest-schema.ts';

/** Gives a changed copy, which is still to be validated. */
export function applyDelta(
  manifest: Manifest,
  { workloads = {}, shared = {}, patch = [] }: Partial<DeltaContent>,
): Fields {
  const lay = (base: Fields = {}, changes: Fields) =>
    Object.fromEntries(Object.entries({ ...base, ...changes }).filter(([, value]) => value !== null));
  const changed: Fields = structuredClone({
    workloads: lay(manifest.workloads, workloads),
    shared: lay(manifest.shared, shared),
  });
  for (const operation of patch) applyOperation(changed, operation);
  if (isPlainObject(changed.shared) && Object.keys(changed.shared).length === 0) delete changed.shared;
  return changed;
}

export function dropWorkloads(manifest: Manifest, names: string[]): Manifest {
  const known = Object.keys(manifest.workloads);
  const absent = names.find((name) => !known.includes(name));
  if (absent !== undefined)
    throw new InvalidInputError(`There is no workload "${absent}" to drop${suggestion(absent, known)}`);
  return {
    ...manifest,
    workloads: Object.fromEntries(Object.entries(manifest.workloads).filter(([name]) => !names.includes(name))),
  };
}

function applyOperation(root: Fields, { op, path, value }: DeltaContent['patch'][number]): void {
  const refuse = (cause: string) => new InvalidInputError(`The delta cannot ${op} ${path}: ${cause}`);
  if (op !== 'remove' && value === undefined) throw refuse('it gives no value');
  const keys = path
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  const last = keys.pop() ?? '';
  const parent = valueAt(root, keys);
  const copy = structuredClone(value);
  if (Array.isArray(parent)) {
    const index = last === '-' ? parent.length : /^(0|[1-9]\d*)$/.test(last) ? Number(last) : Infinity;
    if (index > parent.length - (op === 'add' ? 0 : 1)) throw refuse(`the list has ${parent.length} items`);
    parent.splice(index, op === 'add' ? 0 : 1, ...(op === 'remove' ? [] : [copy]));
    return;
  }
  if (!isPlainObject(parent)) throw refuse(`the manifest has no map or list at /${keys.join('/')}`);
  if (op !== 'add' && !Object.hasOwn(parent, last)) throw refuse('the manifest has nothing there');
  if (op === 'remove') delete parent[last];
  // Not an assignment, which would take `__proto__` for the prototype.
  else Object.defineProperty(parent, last, { value: copy, enumerable: true, writable: true, configurable: true });
}
