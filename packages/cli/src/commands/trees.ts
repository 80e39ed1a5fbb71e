import { Command } from 'commander';
import { withConnectionFlags } from '../client/connection.ts';
import { withOutputFlag } from '../output.ts';
import { pluginFlag, withServerFlags } from '../server/settings.ts';
import { parametersFlag } from './stacks.ts';

const example = (...lines: string[]) => `\nExample${lines.length > 1 ? 's' : ''}:\n  ${lines.join('\n  ')}`;

const client = (name: string) => withOutputFlag(withConnectionFlags(new Command(name)));

function withFolder(command: Command): Command {
  return command
    .argument('[folder]', 'the root of the repository', '.')
    .option('--mapping <file>', "a YAML file with a Git config's pathMapping (default: flows/, settings/, ...)");
}

/** The commands that work on folders and repositories of records. */
export function treeCommands(): Command[] {
  return [
    withServerFlags(withFolder(new Command('dev')))
      .description('Serve a working tree, and reload it whenever a file is saved')
      .addHelpText('after', example('stepwell dev'))
      .action(async (folder, flags) => (await import('../trees/dev.ts')).dev(folder, flags)),
    withOutputFlag(withFolder(new Command('check')))
      .description('Compile and validate all records of a folder, or a file that is to be deployed, with no server')
      .option('-i, --input <json>', 'the inputs of such a file, as for deploy')
      .addOption(parametersFlag())
      .option('--strict', 'also fail if they need a record that the folder does not hold')
      .addOption(pluginFlag())
      .addHelpText('after', example('stepwell check --strict'))
      .action(async (folder, flags) => (await import('../trees/check.ts')).check(folder, flags)),
    client('sync')
      .description('Sync Git configs now, and say what changed')
      .argument('[name]', 'a Git config (default: all that are enabled)')
      .addHelpText('after', example('stepwell sync ops'))
      .action(async (name, flags) => (await import('../trees/sync.ts')).sync(name, flags)),
    withFolder(client('import'))
      .description("Create or replace a folder's records on the server: all of them, or none")
      .option('--project <name>', 'for the records that name none')
      .option('--dry-run', 'say what would change, and change nothing')
      .addHelpText('after', example('stepwell import ./ops --dry-run'))
      .action(async (folder, flags) => (await import('../trees/import.ts')).importFolder(folder, flags)),
    client('export')
      .description('Write a project as a folder that sync and import read back. Secrets go without their values')
      .argument('<folder>', 'where to write it')
      .option('--project <name>', 'the project', 'default')
      .option('--type <type...>', 'only these record types')
      .option('--force', 'write into a folder that is not empty, over files of the same name')
      .addHelpText('after', example('stepwell export ./ops --project ops'))
      .action(async (folder, flags) => (await import('../trees/export.ts')).exportFolder(folder, flags)),
    bundleCommand(),
  ];
}

function bundleCommand(): Command {
  const bundles = () => import('../trees/bundles.ts');
  const withGitFlags = (command: Command) =>
    command
      .option('--ref <ref>', 'for Git: a branch, tag or commit')
      .option('--folder <path>', 'for Git: where in the repository bundle.yaml is')
      .option('--username <name>', 'for Git: the user name')
      .option('--secret <name>', 'for Git: the secret that holds the password, token or SSH key')
      .option('--host-key <key>', "for Git over SSH: the server's key");
  const commands = [
    client('list')
      .description('List the installed bundles')
      .addHelpText('after', example('stepwell bundle list'))
      .action(async (flags) => (await bundles()).listBundles(flags)),
    withGitFlags(client('install'))
      .description('Install a bundle, or upgrade the one of its name')
      .argument('<source>', 'a folder, a Git URL, or the name of a bundle that comes with Stepwell')
      .addHelpText(
        'after',
        example(
          'stepwell bundle install ./backups',
          'stepwell bundle install https://git.example.com/backups.git --ref v2',
        ),
      )
      .action(async (source, flags) => (await bundles()).installBundle(source, flags)),
    withGitFlags(client('upgrade'))
      .description('Upgrade an installed bundle')
      .argument('<name>', 'the bundle')
      .argument('[source]', 'a folder or a Git URL (default: where it came from)')
      .addHelpText('after', example('stepwell bundle upgrade backups --ref v3'))
      .action(async (name, source, flags) => (await bundles()).upgradeBundle(name, source, flags)),
    client('remove')
      .description('Remove a bundle with all of its records')
      .argument('<name>', 'the bundle')
      .addHelpText('after', example('stepwell bundle remove backups'))
      .action(async (name, flags) => (await bundles()).removeBundle(name, flags)),
  ];
  const bundle = new Command('bundle')
    .description('Install, upgrade and remove sets of read-only records')
    .addHelpText('after', example('stepwell bundle install ./backups'));
  return commands.reduce((built, command) => built.addCommand(command), bundle);
}
