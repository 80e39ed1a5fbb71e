import type { Fields } from '@stepwell/model';
import { type Command, Option } from 'commander';
import { ApiError, clientOf } from '../client/api-client.ts';
import { loadType, recordPath, writableFields } from '../client/catalog.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { printSaved } from '../client/record-views.ts';
import { expandName } from '../deploy/current.ts';
import { type DestroyFlags, deleteWithResources } from '../deploy/destroy.ts';
import { type StartFlags, withStartFlags } from '../deploy/start-flags.ts';
import { print } from '../output.ts';
import { formatError } from '../terminal.ts';

type DeleteFlags = ClientFlags & DestroyFlags & { purge?: boolean };

const START_FLAGS: (keyof StartFlags)[] = ['comment', 'queue', 'force', 'detach'];

export function deleteCommand(): Command {
  const description = "Move records to the trash. An environment's resources are destroyed first, by a deployment";
  const examples = ['setting report-time', 'secret old-key --purge', 'environment shop/preview --no-queue'];
  return withStartFlags(clientCommand('delete', description, examples))
    .argument('<type>', 'a record type')
    .argument('<name...>', 'names or ids')
    .addOption(new Option('--purge', 'remove them for good, also from the trash').conflicts('detach'))
    .option('--no-prompt', "destroy an environment's resources without asking")
    .action(async (typeName: string, given: string[], flags: DeleteFlags) => {
      const client = clientOf(flags);
      const type = await loadType(client, typeName);
      writableFields(type);
      const stray = type.name !== 'environment' && START_FLAGS.find((flag) => flags[flag] !== undefined);
      if (stray)
        throw new Error(`--${flags[stray] === false ? 'no-' : ''}${stray} is only for deleting an environment`);
      const names = await Promise.all(given.map((name) => expandName(client, type.name, name)));
      const routes = names.map((name) => ({ name, route: recordPath(type.name, name) }));
      const items: { kind: string; name: string; result: string; deployment?: string }[] = [];
      for (const { name, route } of routes) {
        try {
          const deployment = type.name === 'environment' && (await deleteWithResources(client, name, flags));
          if (deployment && flags.detach) {
            items.push({ kind: type.name, name, result: 'deleting', deployment });
            continue;
          }
          const target = flags.purge ? `${route}?purge` : route;
          const reply =
            deployment && !flags.purge ? undefined : await client.call<Fields | undefined>('DELETE', target);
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
        items
          .map(({ name, result, deployment }) => deployment ?? (result === 'deleting' ? begun : line)(name))
          .join('\n'),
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
