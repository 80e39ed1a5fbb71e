import { Command } from 'commander';
import { withExamples } from '../client/client-command.ts';
import type { DoctorSettings } from '../doctor/doctor.ts';
import { withOutputFlag } from '../output.ts';
import { withStoreFlags, withTemporalFlags } from '../server/settings.ts';

export function doctorCommand(): Command {
  const command = withExamples(new Command('doctor'), ['--data /var/lib/stepwell', '-o json']);
  return withOutputFlag(withTemporalFlags(withStoreFlags(command)))
    .description('Check this machine, the database, the keys and Temporal. Exits 1 if a check fails')
    .action(async (settings: DoctorSettings) => (await import('../doctor/doctor.ts')).doctor(settings));
}
