import type { Page } from '@stepwell/model';
import type { Command } from 'commander';
import { ApiClient, path } from '../client/api-client.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { connectionOf } from '../client/connection.ts';
import { print, table } from '../output.ts';
import { note } from '../terminal.ts';

const ID = '0199f3a2-7c1e-7d40-9a53-2f6b8c1d4e70';

interface Approval {
  status: string;
  statusMessage: string | null;
}

export function approvalsCommand(): Command {
  const description = 'List the requests that policies hold back: yours, and those for you to decide';
  return clientCommand('approvals', description, ['']).action(async (flags: ClientFlags) => {
    const client = new ApiClient(connectionOf(flags));
    const items: Approval[] = [];
    for (let after: string | null = ''; after !== null; ) {
      const page: Page<Approval> = await client.call('GET', path`/approval?status=OPEN&sort=createdAt&after=${after}`);
      items.push(...page.items.filter(({ status }) => status === 'OPEN'));
      after = page.next;
    }
    print(flags, { items }, () => table(items, ['id', 'description', 'policy', 'mayAnswer', 'expiresAt']));
  });
}

export function approveCommand(): Command {
  const examples = [ID, `${ID} --reject --comment 'Not before Monday'`];
  return clientCommand('approve', 'Decide on a request, which `stepwell get approval ID` shows', examples)
    .argument('<approval>', "the approval's id")
    .option('--reject', 'say no')
    .option('-m, --comment <text>', 'why')
    .action(async (id: string, { reject, comment, ...flags }: ClientFlags & { reject?: boolean; comment?: string }) => {
      const target = path`/approval/${id}/${reject ? 'reject' : 'approve'}`;
      const approval: Approval = await new ApiClient(connectionOf(flags)).call('POST', target, { comment });
      if (approval.statusMessage) note(`It could not be carried out yet: ${approval.statusMessage}`, 'yellow');
      print(flags, approval, ({ status }) => status);
    });
}
