import { Command, Option } from 'commander';
import type { BackupSettings } from '../backup/backup.ts';
import type { RestoreSettings } from '../backup/restore.ts';
import type { DoctorSettings } from '../doctor/doctor.ts';
import { flag, withStoreFlags, withTemporalFlags } from '../server/settings.ts';

/** These work on the server's host, with its flags and variables, and need no token. */
export function operationsCommands(): Command[] {
  const backup = withStoreFlags(new Command('backup'))
    .description(
      'Copy the store, the embedded Temporal and the keys as they are at one moment. The server may be running',
    )
    .argument('<folder>', 'a new or empty folder')
    .option('--no-keys', 'leave the encryption keys out')
    .addOption(flag('--temporal-address <host:port>', 'says that Temporal is not the embedded one'))
    .addHelpText('after', '\nExample:\n  stepwell backup /backups/monday --data /var/lib/stepwell')
    .action(async (folder: string, settings: BackupSettings) =>
      (await import('../backup/backup.ts')).backUp(folder, settings),
    );

  const running = new Option('--running <choice>', 'what becomes of the executions that were in progress');
  const restore = withStoreFlags(new Command('restore'))
    .description('Make a new data folder from a backup, with its store in SQLite or in an empty PostgreSQL database')
    .argument('<folder>', 'the backup')
    .addOption(running.choices(['resume', 'cancel']))
    .addHelpText(
      'after',
      `
Examples:
  stepwell restore /backups/monday --data /var/lib/stepwell
  stepwell restore /backups/monday --data /var/lib/stepwell --database-url postgres://db/stepwell`,
    )
    .action(async (folder: string, settings: RestoreSettings) =>
      (await import('../backup/restore.ts')).restore(folder, settings),
    );

  const doctor = withTemporalFlags(withStoreFlags(new Command('doctor')))
    .description('Check this machine, the database, the keys and Temporal. Exits 1 if a check fails')
    .option('--json', 'print the findings as JSON')
    .addHelpText('after', '\nExample:\n  stepwell doctor --data /var/lib/stepwell')
    .action(async (settings: DoctorSettings) => (await import('../doctor/doctor.ts')).doctor(settings));

  return [backup, restore, doctor];
}
