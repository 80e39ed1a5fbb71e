import type { Command } from 'commander';
import { clientOf, path } from '../client/api-client.ts';
import { type ClientFlags, clientCommand, EXAMPLE_ID } from '../client/client-command.ts';
import { print } from '../output.ts';
import { note } from '../terminal.ts';

interface Approval {
  status: string;
  statusMessage: string | null;
}

export function approveCommand(): Command {
  const examples = [EXAMPLE_ID, `${EXAMPLE_ID} --reject -m 'Not before Monday'`];
  return clientCommand('approve', 'Decide on a request, which `stepwell get approval ID` shows', examples)
    .argument('<approval>', "the approval's id")
    .option('--reject', 'say no')
    .option('-m, --comment <text>', 'why')
    .action(async (id: string, { reject, comment, ...flags }: ClientFlags & { reject?: boolean; comment?: string }) => {
      const target = path`/approval/${id}/${reject ? 'reject' : 'approve'}`;
      const approval: Approval = await clientOf(flags).call('POST', target, { comment });
      if (approval.statusMessage) note(`It could not be carried out yet: ${approval.statusMessage}`, 'yellow');
      print(flags, approval, ({ status }) => status);
    });
}
