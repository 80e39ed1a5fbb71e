import type { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { print } from '../output.ts';

export function locksCommand(): Command {
  return clientCommand('locks', 'List who holds and who waits for which lock', ['']).action(
    async (flags: ClientFlags) => {
      print(flags, await clientOf(flags).call('GET', '/lock'));
    },
  );
}
