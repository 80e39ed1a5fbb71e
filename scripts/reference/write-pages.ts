import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { referencePages } from './pages.ts';

const folder = join(import.meta.dirname, '../../docs/reference');
const pages = await referencePages();
rmSync(folder, { recursive: true, force: true });
mkdirSync(join(folder, 'records'), { recursive: true });
for (const [name, text] of Object.entries(pages)) writeFileSync(join(folder, name), text);
