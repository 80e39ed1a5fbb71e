import { Command } from 'commander';
import { withExamples } from '../client/client-command.ts';
import { withOutputFlag } from '../output.ts';
import { pluginFlag } from '../server/settings.ts';
import { withFolder } from '../trees/folder-flags.ts';
import { parametersFlag } from './stacks.ts';

export function checkCommand(): Command {
  return withOutputFlag(withFolder(withExamples(new Command('check'), ['--strict', 'manifest.yaml'])))
    .description('Compile and validate all records of a folder, or a file that is to be deployed, with no server')
    .option('-i, --input <json>', 'the inputs of such a file, as for deploy')
    .addOption(parametersFlag())
    .option('--strict', 'also fail if they need a record that the folder does not hold')
    .addOption(pluginFlag())
    .action(async (folder, flags) => (await import('../trees/check.ts')).check(folder, flags));
}
