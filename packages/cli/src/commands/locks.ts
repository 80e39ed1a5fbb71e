import type { Command } from 'commander';
import { ApiClient } from '../client/api-client.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { connectionOf } from '../client/connection.ts';
import { print } from '../output.ts';

export function locksCommand(): Command {
  return clientCommand('locks', 'List who holds and who waits for which lock', ['']).action(
    async (flags: ClientFlags) => {
      print(flags, await new ApiClient(connectionOf(flags)).call('GET', '/lock'));
    },
  );
}
