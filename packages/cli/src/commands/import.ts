import type { Command } from 'commander';
import { clientCommand } from '../client/client-command.ts';
import { withFolder } from '../trees/folder-flags.ts';

export function importCommand(): Command {
  const description = "Create or replace a folder's records on the server: all of them, or none";
  return withFolder(clientCommand('import', description, ['./ops --dry-run']))
    .option('-p, --project <name>', 'for the records that name none')
    .option('--dry-run', 'say what would change, and change nothing')
    .action(async (folder, flags) => (await import('../trees/import.ts')).importFolder(folder, flags));
}
