import { type Execution, isEnded } from '@stepwell/model';
import type { Command } from 'commander';
import { clientOf, path } from '../client/api-client.ts';
import { type ClientFlags, clientCommand, EXAMPLE_ID } from '../client/client-command.ts';
import { print } from '../output.ts';

interface Flags extends ClientFlags {
  force?: boolean;
  grace?: string;
  message?: string;
  wait?: boolean;
}

export function cancelCommand(): Command {
  return clientCommand('cancel', 'Stop an execution and its children, and print its status', [
    `${EXAMPLE_ID} --grace 30s`,
  ])
    .argument('<id>', "the execution's id")
    .option('--force', 'end it at once, with no finally blocks')
    .option('--grace <duration>', "how long it may clean up (default: the server's setting)")
    .option('-m, --message <text>', 'why')
    .option('--wait', 'wait until it has ended')
    .action(async (id: string, { force, grace, message, wait, ...flags }: Flags) => {
      const client = clientOf(flags);
      let execution: Execution = await client.call('POST', path`/execution/${id}/cancel`, { force, grace, message });
      while (wait && !isEnded(execution.status)) execution = await client.call('GET', path`/execution/${id}?wait=30s`);
      print(flags, execution, ({ status }) => status);
    });
}
