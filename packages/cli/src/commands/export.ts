import type { Command } from 'commander';
import { clientCommand } from '../client/client-command.ts';
import { list } from '../flags.ts';

export function exportCommand(): Command {
  const description = 'Write a project as a folder that sync and import read back. Secrets go without their values';
  return clientCommand('export', description, ['./ops --project ops', '--type flow,setting ./ops'])
    .argument('<folder>', 'where to write it')
    .option('-p, --project <name>', 'the project', 'default')
    .option('--type <type>', 'only records of this type; give it again, or use commas, for more', list)
    .option('--force', 'write into a folder that is not empty, over files of the same name')
    .action(async (folder, flags) => (await import('../trees/export.ts')).exportFolder(folder, flags));
}
