import type { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { loadType } from '../client/catalog.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { type ListFlags, printList, queryOf, readList, withListFlags } from '../client/listing.ts';
import { recordTable } from '../client/record-views.ts';

interface Flags extends ClientFlags, ListFlags {
  project?: string;
  deleted?: boolean;
  sort?: string;
  columns?: string;
}

export function listCommand(): Command {
  const examples = ['flows', 'executions --filter status=RUNNING --filter flow=hello', 'secrets --deleted'];
  return withListFlags(clientCommand('list', 'List the records of a type, or executions', examples))
    .argument('<type>', 'a record type, or execution')
    .option('-p, --project <name>', 'only those in this project')
    .option('--deleted', 'those in the trash')
    .option('--sort <field>', 'the order, such as name or -updatedAt')
    .option('--columns <fields>', "the table's columns, with commas between them")
    .action(async (typeName: string, flags: Flags) => {
      const client = clientOf(flags);
      const type = await loadType(client, typeName);
      const query = queryOf(flags.filter, type.filters);
      if (flags.project !== undefined) query.append('project', flags.project);
      if (flags.deleted) query.set('deleted', 'true');
      if (flags.sort !== undefined) query.set('sort', flags.sort);
      const columns = flags.columns?.split(',').map((column) => column.trim());
      const list = await readList(client, `/${type.name}`, query, flags);
      printList(flags, list, (items) => recordTable(type, items, columns));
    });
}
