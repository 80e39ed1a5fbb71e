import { GROUP_NAME } from '@stepwell/model';
import { Command, InvalidArgumentError } from 'commander';
import { flag } from '../flags.ts';
import { DEFAULT_PORT, type WorkerSettings, withProcessFlags } from '../server/settings.ts';

export function workerCommand(): Command {
  const group = flag('--group <name>', 'the group whose tasks it runs').argParser(groupName).makeOptionMandatory();
  return withProcessFlags(new Command('worker').addOption(group), DEFAULT_PORT + 1)
    .description('Run the tasks of one group, near their targets')
    .addHelpText(
      'after',
      `
It needs the servers' database, Temporal and keys (STEPWELL_KEYS). Its port serves only health and metrics.

Example:
  stepwell worker --group dmz --database-url postgres://db/stepwell --temporal-address temporal:7233`,
    )
    .action(async (settings: WorkerSettings) => (await import('../server/work.ts')).work(settings));
}

function groupName(text: string): string {
  const name = text.trim();
  if (name === 'default') throw new InvalidArgumentError('That is the group of the servers: run "stepwell start".');
  if (!GROUP_NAME.pattern.test(name)) throw new InvalidArgumentError(`It ${GROUP_NAME.rule}.`);
  return name;
}
