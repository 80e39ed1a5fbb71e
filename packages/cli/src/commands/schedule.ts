import type { Fields, Page } from '@stepwell/model';
import { Command } from 'commander';
import { clientOf, path } from '../client/api-client.ts';
import { type ClientFlags, clientCommand, withExamples } from '../client/client-command.ts';
import { print, table } from '../output.ts';
import { readInput } from '../run/read-input.ts';

interface PreviewFlags extends ClientFlags {
  scheduler?: string;
  config?: string;
  limit?: string;
  after?: string;
}

interface Preview {
  description: string;
  times: string[] | null;
  localTimes: string[] | null;
}

export function scheduleCommand(): Command {
  return withExamples(new Command('schedule'), ['preview nightly'])
    .description('See when a schedule will run, and what its ticks did')
    .addCommand(previewCommand())
    .addCommand(ticksCommand());
}

function previewCommand(): Command {
  const examples = ['nightly --limit 10', `--scheduler cron --config '{"cron": "0 8 * * mon-fri"}'`];
  return clientCommand('preview', 'Print the next times of a schedule, or of a config that is not saved', examples)
    .argument('[name]', "the schedule's name or id")
    .option('--scheduler <name>', 'in place of a schedule: a scheduler, such as cron or daily')
    .option('--config <json>', 'its config: JSON, @FILE, or - for standard input')
    .option('-n, --limit <number>', 'how many (default: 5)')
    .option('--after <time>', 'from when on (default: now)')
    .action(async (name: string | undefined, { scheduler, config, limit, after, ...flags }: PreviewFlags) => {
      if ((name === undefined) === (scheduler === undefined) || (name !== undefined && config !== undefined))
        throw new Error("Give a schedule's name, or else --scheduler and --config");
      const target =
        name === undefined ? path`/scheduler/${String(scheduler)}/preview` : path`/schedule/${name}/preview`;
      const asked = { config: await readInput(config, '--config'), limit, after };
      print(flags, await clientOf(flags).call<Preview>('POST', target, asked), describe);
    });
}

function describe({ description, times, localTimes }: Preview): string {
  if (times === null) return description;
  const rows = times.map((utc, index) => ({ local: localTimes?.[index], utc }));
  return `${description}\n\n${table(rows) || 'No more times'}`;
}

function ticksCommand(): Command {
  return clientCommand('ticks', 'List its recent ticks, with why any was skipped', ['nightly'])
    .argument('<name>', "the schedule's name or id")
    .option('-n, --limit <number>', 'how many', '20')
    .action(async (name: string, { limit, ...flags }: ClientFlags & { limit: string }) => {
      const client = clientOf(flags);
      const page = await client.call<Page<Fields>>('GET', path`/schedule/${name}/ticks?limit=${limit}`);
      print(flags, page, ({ items }) => table(items, ['scheduledAt', 'result', 'iteration', 'executionId', 'reason']));
    });
}
