import type { Fields } from '@stepwell/model';
import type { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { type ListFlags, printList, queryOf, readList, withListFlags } from '../client/listing.ts';
import { table } from '../output.ts';

export function auditCommand(): Command {
  const examples = ['--limit 20', '--filter actorName=ada --filter action=reveal', '--filter type=secret -o json'];
  return withListFlags(clientCommand('audit', 'Print the audit log, newest first', examples)).action(
    async (flags: ClientFlags & ListFlags) => {
      const list = await readList(clientOf(flags), '/audit', queryOf(flags.filter), flags);
      printList(flags, list, (entries) => table(entries.map(rowOf), undefined, ['name', 'detail']));
    },
  );
}

function rowOf({ at, actor, action, type, name, project, detail }: Fields) {
  return { at, actor, action, type, name, project, detail: Object.keys(Object(detail)).length > 0 ? detail : null };
}
