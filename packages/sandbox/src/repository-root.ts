import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** What a flow on the disk may import from: the nearest folder above it with a .git or a package.json, or else its own. */
export function repositoryRootOf(folder: string): string {
  for (let candidate = folder; dirname(candidate) !== candidate; candidate = dirname(candidate)) {
    if (['.git', 'package.json'].some((marker) => existsSync(join(candidate, marker)))) return candidate;
  }
  return folder;
}
