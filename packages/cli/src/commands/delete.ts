import type { Fields } from '@stepwell/model';
import type { Command } from 'commander';
import { ApiError, clientOf } from '../client/api-client.ts';
import { loadType, recordPath, writableFields } from '../client/catalog.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { printSaved } from '../client/record-views.ts';
import { expandName } from '../deploy/current.ts';
import { deleteWithResources } from '../deploy/destroy.ts';
import { print } from '../output.ts';
import { formatError } from '../terminal.ts';

export function deleteCommand(): Command {
  return clientCommand('delete', 'Move records to the trash', ['setting report-time', 'secret old-key --purge'])
    .argument('<type>', 'a record type')
    .argument('<name...>', 'names or ids')
    .option('--purge', 'remove them for good, also from the trash')
    .option('--no-prompt', "destroy an environment's resources without asking")
    .action(async (typeName: string, given: string[], flags: ClientFlags & { purge?: boolean; prompt: boolean }) => {
      const client = clientOf(flags);
      const type = await loadType(client, typeName);
      writableFields(type);
      const names = await Promise.all(given.map((name) => expandName(client, type.name, name)));
      const routes = names.map((name) => ({ name, route: recordPath(type.name, name) }));
      const items: { kind: string; name: string; result: string }[] = [];
      for (const { name, route } of routes) {
        try {
          const isGone = type.name === 'environment' && (await deleteWithResources(client, name, flags));
          const target = flags.purge ? `${route}?purge` : route;
          const reply = isGone && !flags.purge ? undefined : await client.call<Fields | undefined>('DELETE', target);
          const done = flags.purge ? 'purged' : 'deleted';
          items.push({ kind: type.name, name, result: reply?.isDeferred ? 'deleting' : done });
        } catch (error) {
          if (!(error instanceof ApiError)) throw error;
          console.error(formatError(error));
          process.exitCode = 1;
        }
      }
      const line = (name: string) =>
        flags.purge ? `Removed the ${type.name} "${name}" for good` : `Moved the ${type.name} "${name}" to the trash`;
      const begun = (name: string) => `Began to delete the ${type.name} "${name}"`;
      print(flags, { items }, () =>
        items.map(({ name, result }) => (result === 'deleting' ? begun : line)(name)).join('\n'),
      );
    });
}

export function undeleteCommand(): Command {
  return clientCommand('undelete', 'Take a record out of the trash', [
    'setting report-time',
    'flow hello --as hello-old',
  ])
    .argument('<type>', 'a record type')
    .argument('<deleted-name>', 'its name or id. Of several with one name, the last that was deleted')
    .option('--as <name>', 'another name for it, if its own is taken')
    .action(async (typeName: string, name: string, flags: ClientFlags & { as?: string }) => {
      const client = clientOf(flags);
      const type = await loadType(client, typeName);
      const record: Fields = await client.call('POST', `${recordPath(type.name, name)}/restore`, { name: flags.as });
      printSaved(flags, type, record, 'Restored');
    });
}
