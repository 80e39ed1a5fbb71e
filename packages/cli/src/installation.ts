import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The build puts all code into dist/, one level below the package's root. */
export const PACKAGE_ROOT = join(import.meta.dirname, '..');

export function packageVersion(): string {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')).version;
}
