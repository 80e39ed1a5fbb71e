import { join } from 'node:path';
import { runnerImport } from 'vite';
import { PACKAGE_ALIASES } from './build/paths.ts';

// Through Vite, since the packages import some files as text, which Node cannot.
await runnerImport(join(import.meta.dirname, 'reference', 'write-pages.ts'), { resolve: { alias: PACKAGE_ALIASES } });
