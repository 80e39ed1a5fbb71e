import { Command } from 'commander';
import { withExamples } from '../client/client-command.ts';
import { withServerFlags } from '../server/settings.ts';
import { withFolder } from '../trees/folder-flags.ts';

export function devCommand(): Command {
  return withServerFlags(withFolder(withExamples(new Command('dev'), [''])))
    .description('Serve a working tree, and reload it whenever a file is saved')
    .action(async (folder, flags) => (await import('../trees/dev.ts')).dev(folder, flags));
}
