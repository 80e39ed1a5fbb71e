import { realpath } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';

/** hubctl keeps a stack's variables in this file, or in one that this links to. */
export const SAVED_VARIABLES = '.env';

/** Not all of `.hub`, since hooks often lie there. */
const LEFT_BY_HUBCTL = /^(\.env|\.hub\/env\/.*|(\.hub\/[^/]+|hub\.yaml)\.(state|elaborate))$/s;

/**
 * Tells, by its path from a stack's folder, a file in which hubctl keeps the variables, kubeconfigs and state of
 * deployments made from this machine. They hold credentials, and no worker needs them.
 */
export async function localStateIn(folder: string): Promise<(path: string) => boolean> {
  const linked = await Promise.all([realpath(folder), realpath(join(folder, SAVED_VARIABLES))]).then(
    ([root, file]) => relative(root, file).replaceAll(sep, '/'),
    () => undefined,
  );
  return (path) => path === linked || LEFT_BY_HUBCTL.test(path);
}
