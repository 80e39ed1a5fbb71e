import type { Command } from 'commander';
import { Argument } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { print } from '../output.ts';

export function maintenanceCommand(): Command {
  const description = 'Switch maintenance mode, in which running executions finish, new ones queue and schedules skip';
  return clientCommand('maintenance', description, ["on --message 'Database upgrade'", 'off'])
    .addArgument(new Argument('[state]', 'left out, it says which holds').choices(['on', 'off']))
    .option('-m, --message <text>', 'why, for those who look')
    .action(async (state: string | undefined, { message, ...flags }: ClientFlags & { message?: string }) => {
      if (state === undefined && message !== undefined) throw new Error('--message goes with "on" or "off"');
      const client = clientOf(flags);
      const mode: { enabled: boolean; message?: string } = await (state === undefined
        ? client.call('GET', '/maintenance')
        : client.call('PUT', '/maintenance', { enabled: state === 'on', message }));
      print(
        flags,
        mode,
        () => `Maintenance mode is ${mode.enabled ? 'on' : 'off'}${mode.message ? `: ${mode.message}` : ''}`,
      );
    });
}
