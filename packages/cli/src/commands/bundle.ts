import { Command } from 'commander';
import { clientCommand, withExamples } from '../client/client-command.ts';

const bundles = () => import('../trees/bundles.ts');

export function bundleCommand(): Command {
  const list = clientCommand('list', 'List the installed bundles', ['']).action(async (flags) =>
    (await bundles()).listBundles(flags),
  );

  const sources = ['./backups', 'https://git.example.com/backups.git --ref v2'];
  const install = withGitFlags(clientCommand('install', 'Install a bundle, or upgrade the one of its name', sources))
    .argument('<source>', 'a folder, a Git URL, or the name of a bundle that comes with Stepwell')
    .action(async (source, flags) => (await bundles()).installBundle(source, flags));

  const upgrade = withGitFlags(clientCommand('upgrade', 'Upgrade an installed bundle', ['backups --ref v3']))
    .argument('<name>', 'the bundle')
    .argument('[source]', 'a folder or a Git URL (default: where it came from)')
    .action(async (name, source, flags) => (await bundles()).upgradeBundle(name, source, flags));

  const remove = clientCommand('remove', 'Remove a bundle with all of its records', ['backups'])
    .argument('<name>', 'the bundle')
    .action(async (name, flags) => (await bundles()).removeBundle(name, flags));

  return withExamples(new Command('bundle'), ['install ./backups'])
    .description('Install, upgrade and remove sets of read-only records')
    .addCommand(list)
    .addCommand(install)
    .addCommand(upgrade)
    .addCommand(remove);
}

function withGitFlags(command: Command): Command {
  return command
    .option('--ref <ref>', 'for Git: a branch, tag or commit')
    .option('--folder <path>', 'for Git: where in the repository bundle.yaml is')
    .option('--username <name>', 'for Git: the user name')
    .option('--secret <name>', 'for Git: the secret that holds the password, token or SSH key')
    .option('--host-key <key>', "for Git over SSH: the server's key");
}
