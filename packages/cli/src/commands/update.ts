import type { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { setOption } from '../client/assignments.ts';
import { loadType, recordPath } from '../client/catalog.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { changesOf } from '../client/record-changes.ts';
import { printSaved } from '../client/record-views.ts';

export function updateCommand(): Command {
  const examples = ['user ada --set enabled=false', 'connector web-1 --set input.port=2222'];
  return clientCommand('update', 'Change some fields of a record, and keep the rest', examples)
    .argument('<type>', 'a record type')
    .argument('<name>', 'its name or id')
    .addOption(setOption().makeOptionMandatory())
    .action(async (typeName: string, name: string, { set = [], ...flags }: ClientFlags & { set?: string[] }) => {
      const client = clientOf(flags);
      const type = await loadType(client, typeName);
      const { fields, version } = await changesOf(client, type, set, name);
      const guard = version === undefined ? undefined : { 'If-Match': `"${version}"` };
      printSaved(flags, type, await client.call('PATCH', recordPath(type.name, name), fields, guard), 'Updated');
    });
}
