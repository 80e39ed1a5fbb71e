import { text } from 'node:stream/consumers';
import { Command } from 'commander';
import { type StoreSettings, withStoreFlags } from '../server/settings.ts';

export function adminCommand(): Command {
  const reset = withStoreFlags(new Command('reset'))
    .description(
      "Make or repair an administrator, end that user's tokens and sessions, and print a new token and a sign-in link",
    )
    .argument('[user]', "the user's name", 'admin')
    .option('--password-stdin', 'also set the password, read from standard input')
    .addHelpText('after', '\nExample:\n  stepwell admin reset --data /var/lib/stepwell')
    .action(async (user: string, settings: StoreSettings & { passwordStdin?: boolean }) => {
      const password = settings.passwordStdin ? (await text(process.stdin)).replace(/\r?\n$/, '') : undefined;
      await (await import('../server/admin.ts')).reset(settings, user, password);
    });
  const rotateKey = withStoreFlags(new Command('rotate-key'))
    .description('Add an encryption key, and encrypt all secrets and connectors anew with it')
    .addHelpText('after', '\nExample:\n  stepwell admin rotate-key --data /var/lib/stepwell')
    .action(async (settings: StoreSettings) => (await import('../server/admin.ts')).rotateKey(settings));

  return new Command('admin')
    .description("Work on the server's data from its host, with no token")
    .addHelpText('after', '\nExample:\n  stepwell admin reset')
    .addCommand(reset)
    .addCommand(rotateKey);
}
