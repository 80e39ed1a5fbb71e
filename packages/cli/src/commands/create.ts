import type { Fields } from '@stepwell/model';
import type { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { setOption } from '../client/assignments.ts';
import { loadType } from '../client/catalog.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { changesOf } from '../client/record-changes.ts';
import { printSaved } from '../client/record-views.ts';

interface Flags extends ClientFlags {
  set?: string[];
  project?: string;
}

export function createCommand(): Command {
  const examples = [
    'setting report-time --set value=08:15',
    'secret github --set kind=token --set values.token=@token.txt',
    'flow hello --set script=@flows/hello.ts',
  ];
  return clientCommand('create', 'Create a record', examples)
    .argument('<type>', 'a record type')
    .argument('<new-name>', 'its name')
    .addOption(setOption())
    .option('-p, --project <name>', 'its project')
    .action(async (typeName: string, name: string, { set = [], project, ...flags }: Flags) => {
      const client = clientOf(flags);
      const type = await loadType(client, typeName);
      const { fields } = await changesOf(client, type, set);
      const record: Fields = await client.call('POST', `/${type.name}`, { project, ...fields, name });
      printSaved(flags, type, record, 'Created');
    });
}
