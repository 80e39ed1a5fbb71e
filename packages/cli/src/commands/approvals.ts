import type { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { printList, readList } from '../client/listing.ts';
import { table } from '../output.ts';

export function approvalsCommand(): Command {
  const description = 'List the requests that policies hold back: yours, and those for you to decide';
  return clientCommand('approvals', description, ['']).action(async (flags: ClientFlags) => {
    const query = new URLSearchParams({ status: 'OPEN', sort: 'createdAt' });
    const listed = await readList(clientOf(flags), '/approval', query, {});
    // One that has expired is still stored as open.
    const items = listed.items.filter(({ status }) => status === 'OPEN');
    printList(flags, { items, next: null }, () =>
      table(items, ['id', 'description', 'policy', 'mayAnswer', 'expiresAt']),
    );
  });
}
