import { Command } from 'commander';

export function initCommand(): Command {
  return new Command('init')
    .description('Make a repository for flows, with an example, its test and types. It replaces no file')
    .argument('[folder]', 'where', '.')
    .addHelpText(
      'after',
      '\nRun it again in a fresh clone, to link that to this installation.\n\nExample:\n  stepwell init operations',
    )
    .action(async (folder: string) => (await import('../init/init.ts')).init(folder));
}
