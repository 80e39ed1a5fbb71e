import { Command, Option } from 'commander';
import type { RestoreSettings } from '../backup/restore.ts';
import { withExamples } from '../client/client-command.ts';
import { withStoreFlags } from '../server/settings.ts';

export function restoreCommand(): Command {
  const examples = [
    '/backups/monday --data /var/lib/stepwell',
    '/backups/monday --data /var/lib/stepwell --database-url postgres://db/stepwell',
  ];
  const running = new Option('--running <choice>', 'what becomes of the executions that were in progress');
  return withStoreFlags(withExamples(new Command('restore'), examples))
    .description('Make a new data folder from a backup, with its store in SQLite or in an empty PostgreSQL database')
    .argument('<folder>', 'the backup')
    .addOption(running.choices(['resume', 'cancel']))
    .action(async (folder: string, settings: RestoreSettings) =>
      (await import('../backup/restore.ts')).restore(folder, settings),
    );
}
