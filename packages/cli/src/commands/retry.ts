import type { PlannedStep } from '@stepwell/workspace';
import type { Command } from 'commander';
import { clientOf, path } from '../client/api-client.ts';
import { type ClientFlags, clientCommand, EXAMPLE_ID } from '../client/client-command.ts';
import { print, table } from '../output.ts';
import { accompany } from '../run/accompany.ts';

interface Flags extends ClientFlags {
  original?: boolean;
  from?: string;
  dryRun?: boolean;
  force?: boolean;
  detach?: boolean;
}

export function retryCommand(): Command {
  const examples = [`${EXAMPLE_ID} --dry-run`, EXAMPLE_ID];
  return clientCommand('retry', 'Run an execution again, reusing the steps that succeeded', examples)
    .argument('<id>', "the execution's id")
    .option('--original', 'run the version of the flow that it ran, not the current one')
    .option('--from <child>', 'run this child, at any depth, and all after it again')
    .option('--dry-run', 'show what would be reused, and start nothing')
    .option('--force', "start it whatever the flow's concurrency limit says")
    .option('-d, --detach', "print the new execution's id, and do not wait")
    .action(async (execution: string, flags: Flags) => {
      const client = clientOf(flags);
      const { from, dryRun, force } = flags;
      const request = { version: flags.original ? 'original' : 'current', from, dryRun, force };
      const retry = <Reply>() => client.call<Reply>('POST', path`/execution/${execution}/retry`, request);
      if (dryRun) print(flags, await retry<{ items: PlannedStep[] }>(), describePlan);
      else await accompany(client, await retry(), flags);
    });
}

function describePlan({ items }: { items: PlannedStep[] }): string {
  const rows = items.map(({ id, label, depth, plan, reason }) => ({
    plan,
    step: `${'· '.repeat(depth)}${label}`,
    id,
    reason,
  }));
  return table(rows) || 'It has no steps to reuse.';
}
