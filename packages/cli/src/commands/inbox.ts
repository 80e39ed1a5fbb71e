import type { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { printList, readList } from '../client/listing.ts';
import { table } from '../output.ts';

export function inboxCommand(): Command {
  return clientCommand('inbox', 'List the messages that wait for your answer', ['']).action(
    async (flags: ClientFlags) => {
      const query = new URLSearchParams({ status: 'OPEN', sort: 'createdAt' });
      const open = await readList(clientOf(flags), '/message', query, {});
      const items = open.items.filter(({ mayAnswer }) => mayAnswer);
      printList(flags, { items, next: null }, () => table(items, ['id', 'subject', 'createdAt', 'expiresAt']));
    },
  );
}
