import { text } from 'node:stream/consumers';
import type { CatalogGraph, Fields } from '@stepwell/model';
import { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { type ClientFlags, clientCommand, withExamples } from '../client/client-command.ts';
import { withConnectionFlags } from '../client/connection.ts';
import { type ListFlags, printList, queryOf, readList, withFilterFlag, withListFlags } from '../client/listing.ts';
import { print, table } from '../output.ts';
import { note } from '../terminal.ts';

export function catalogCommand(): Command {
  return withExamples(new Command('catalog'), ['database'])
    .description('Find what you may order or run, see what refers to what, and export to Backstage')
    .addCommand(searchCommand(), { isDefault: true })
    .addCommand(graphCommand())
    .addCommand(exportCommand());
}

function searchCommand(): Command {
  const examples = ['test database', '--mine', '--filter tag=shop --filter owner=platform'];
  return withListFlags(clientCommand('search', 'List what matches. This is the default', examples))
    .argument('[words...]', 'each must occur in the name, tags, owners or description')
    .option('--mine', 'only what you or your teams own')
    .action(async (words: string[], flags: ClientFlags & ListFlags & { mine?: boolean }) => {
      const query = queryOf(flags.filter);
      if (words.length > 0) query.append('search', words.join(' '));
      if (flags.mine) query.set('mine', 'true');
      const list = await readList(clientOf(flags), '/catalog', query, flags);
      printList(flags, list, (items) => table(items.map(rowOf), undefined, ['description']));
    });
}

function rowOf({ type, name, status, owners, tags, description }: Fields) {
  const joined = (list: unknown) => [list].flat().join(', ');
  return {
    type,
    name,
    status,
    owners: joined(owners),
    tags: joined(tags),
    description: String(description).split('\n')[0],
  };
}

function graphCommand(): Command {
  const examples = ['connector:orders-db', 'flow:deploy --depth 1', '--filter tag=shop'];
  return withFilterFlag(clientCommand('graph', 'List what refers to what', examples))
    .argument('[root]', 'the record to start from, as TYPE:NAME (default: the whole catalog)')
    .option('--depth <number>', 'how many relations away (default: 2 from a root, else 1)')
    .action(async (root: string | undefined, flags: ClientFlags & { filter?: string[]; depth?: string }) => {
      const query = queryOf(flags.filter);
      if (root !== undefined) query.set('root', root);
      if (flags.depth !== undefined) query.set('depth', flags.depth);
      const graph = await clientOf(flags).call<CatalogGraph>('GET', `/catalog/graph?${query}`);
      print(flags, graph, ({ edges }) => table(edges, ['from', 'relation', 'to']));
      if (graph.edges.length === 0) note('There are no relations that you may see');
      if (graph.isCut) note(`It stops at ${graph.nodes.length} records. Give a root, a filter or less depth`);
    });
}

function exportCommand(): Command {
  const command = new Command('export').description("Print the catalog as Backstage's catalog-info.yaml");
  return withExamples(withFilterFlag(withConnectionFlags(command)), ['> catalog-info.yaml', '--filter project=shop'])
    .option('--namespace <name>', "the entities' namespace in Backstage (default: stepwell)")
    .action(async (flags: ClientFlags & { filter?: string[]; namespace?: string }) => {
      const query = queryOf(flags.filter);
      if (flags.namespace !== undefined) query.set('namespace', flags.namespace);
      const client = clientOf(flags);
      process.stdout.write(await text(client.bytes(await client.open(`/catalog/catalog-info.yaml?${query}`))));
    });
}
