import { existsSync, lstatSync, readdirSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Exported } from '@stepwell/git-sync';
import { clientOf, path } from '../client/api-client.ts';
import type { ClientFlags } from '../client/client-command.ts';
import { writeToFile } from '../client/transfer.ts';
import { print } from '../output.ts';
import { printable } from '../terminal.ts';
import { counted } from './report.ts';

type Flags = ClientFlags & { project: string; type?: string[]; force?: boolean };

/** `stepwell export`. */
export async function exportFolder(folder: string, flags: Flags): Promise<void> {
  if (!flags.force && existsSync(folder) && readdirSync(folder).some((name) => name !== '.git'))
    throw new Error(`${folder} is not empty. Give another folder, or --force to write over its files`);
  const client = clientOf(flags);
  const types = (flags.type ?? []).map((type) => path`&type=${type}`).join('');
  const { files, ...summary }: Exported = await client.call('GET', path`/export?project=${flags.project}` + types);
  for (const file of files) assertInside(folder, file.path);

  await mkdir(folder, { recursive: true });
  for (const file of files) {
    const target = join(folder, file.path);
    await mkdir(dirname(target), { recursive: true });
    if ('text' in file) await writeFile(target, file.text);
    else await writeToFile(client.bytes(await client.open(path`/file/${file.fileId}/content`)), target);
  }
  for (const warning of summary.warnings) console.error(`warning: ${printable(warning)}`);
  const written = { ...summary, files: files.map((file) => file.path) };
  print(flags, written, ({ records }) => `Wrote ${counted(records, 'record')} to ${folder}`);
}

/** The paths are the server's, and some are chosen by whoever saved a flow. */
function assertInside(folder: string, file: string): void {
  const parts = file.split('/');
  const isLink = (_: string, index: number) =>
    lstatSync(join(folder, ...parts.slice(0, index + 1)), { throwIfNoEntry: false })?.isSymbolicLink();
  if (parts.some((part) => /^(\.{0,2}|\.git)$|[\\:]/i.test(part)) || parts.some(isLink))
    throw new Error(`Nothing was written: ${file} would lead out of ${folder}, or through a symbolic link`);
}
