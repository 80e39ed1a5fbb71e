import { readdirSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..', '..');
export const DIST = join(ROOT, 'dist');

export function sourceOf(packageName: string, ...path: string[]): string {
  return join(ROOT, 'packages', packageName, 'src', ...path);
}

export const PACKAGES = readdirSync(join(ROOT, 'packages'));

/** Finds the inner packages without pnpm's links, which an install from Git does not have. */
export const PACKAGE_ALIASES = Object.fromEntries(
  PACKAGES.map((name) => [`@stepwell/${name}`, sourceOf(name, 'index.ts')]),
);

export const CACHE = join(ROOT, 'node_modules', '.cache', 'stepwell');
