import { Command } from 'commander';
import type { BackupSettings } from '../backup/backup.ts';
import { withExamples } from '../client/client-command.ts';
import { flag } from '../flags.ts';
import { withStoreFlags } from '../server/settings.ts';

export function backupCommand(): Command {
  return withStoreFlags(withExamples(new Command('backup'), ['/backups/monday --data /var/lib/stepwell']))
    .description(
      'Copy the store, the embedded Temporal and the keys as they are at one moment. The server may be running',
    )
    .argument('<folder>', 'a new or empty folder')
    .option('--no-keys', 'leave the encryption keys out')
    .addOption(flag('--temporal-address <host:port>', 'says that Temporal is not the embedded one'))
    .action(async (folder: string, settings: BackupSettings) =>
      (await import('../backup/backup.ts')).backUp(folder, settings),
    );
}
