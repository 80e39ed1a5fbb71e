import { Command } from 'commander';
import { withExamples } from '../client/client-command.ts';
import { publicUrlFlag, type StoreSettings, withStoreFlags } from '../server/settings.ts';

export function adminCommand(): Command {
  const reset = withStoreFlags(withExamples(new Command('reset'), ['--data /var/lib/stepwell']))
    .description(
      "Make or repair an administrator, end that user's tokens and sessions, and print a new token and a sign-in link",
    )
    .argument('[user]', "the user's name", 'admin')
    .option('--password-stdin', 'also set a password, which is asked for or read from standard input')
    .addOption(publicUrlFlag())
    .action(async (user: string, settings: StoreSettings & { passwordStdin?: boolean }) => {
      const { readSecret } = await import('../client/read-secret.ts');
      const password = settings.passwordStdin ? await readSecret('Password') : undefined;
      await (await import('../server/admin.ts')).reset(settings, user, password);
    });
  const rotateKey = withStoreFlags(withExamples(new Command('rotate-key'), ['--data /var/lib/stepwell']))
    .description('Add an encryption key, and encrypt all secrets and connectors anew with it')
    .action(async (settings: StoreSettings) => (await import('../server/admin.ts')).rotateKey(settings));

  return withExamples(new Command('admin'), ['reset'])
    .description("Work on the server's data from its host, with no token")
    .addCommand(reset)
    .addCommand(rotateKey);
}
