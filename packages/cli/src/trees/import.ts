import { type Imported, readWhole } from '@stepwell/git-sync';
import { clientOf } from '../client/api-client.ts';
import type { ClientFlags } from '../client/client-command.ts';
import { print } from '../output.ts';
import { readerSettings } from '../reader-settings.ts';
import type { FolderFlags } from './folder-flags.ts';
import { nothingIn, openFolder } from './open-folder.ts';
import { changeLines, counted } from './report.ts';

type Flags = ClientFlags & FolderFlags & { project?: string; dryRun?: boolean };

/** `stepwell import`: reads and compiles here, so that only records go to the server and no other file. */
export async function importFolder(folder: string, flags: Flags): Promise<void> {
  const { tree, layout } = await openFolder(folder, flags);
  const resources = await readWhole(tree, layout, readerSettings());
  if (resources.length === 0) throw nothingIn(folder);
  const { project, dryRun } = flags;
  const imported: Imported = await clientOf(flags).call('POST', '/import', {
    resources,
    project,
    dryRun,
  });
  print(flags, imported, ({ changes, unchanged }) => {
    const summary = `${counted(changes.length, 'change')}, ${unchanged} unchanged${dryRun ? ' (dry run)' : ''}`;
    return [...changeLines(changes), summary].join('\n');
  });
}
