import { type Execution, isEnded } from '@stepwell/model';
import { Command } from 'commander';
import { ApiClient, path } from '../client/api-client.ts';
import { type ConnectionFlags, connectionOf, withConnectionFlags } from '../client/connection.ts';
import { type OutputFlags, print, withOutputFlag } from '../output.ts';

interface Flags extends ConnectionFlags, OutputFlags {
  force?: boolean;
  grace?: string;
  message?: string;
  wait?: boolean;
}

export function cancelCommand(): Command {
  return withOutputFlag(withConnectionFlags(new Command('cancel')))
    .description('Stop an execution and its children, and print its status')
    .argument('<id>', "the execution's id")
    .option('--force', 'end it at once, with no finally blocks')
    .option('--grace <duration>', "how long it may clean up (default: the server's setting)")
    .option('-m, --message <text>', 'why')
    .option('--wait', 'wait until it has ended')
    .addHelpText('after', '\nExample:\n  stepwell cancel 0199f3a2-7c1e-7d40-9a53-2f6b8c1d4e70 --grace 30s')
    .action(async (id: string, { force, grace, message, wait, ...flags }: Flags) => {
      const client = new ApiClient(connectionOf(flags));
      let execution: Execution = await client.call('POST', path`/execution/${id}/cancel`, { force, grace, message });
      while (wait && !isEnded(execution.status)) execution = await client.call('GET', path`/execution/${id}?wait=30s`);
      print(flags, execution, ({ status }) => status);
    });
}
