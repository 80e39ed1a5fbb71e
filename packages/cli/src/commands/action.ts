import { isPlainObject } from '@stepwell/model';
import type { Command } from 'commander';
import { clientOf, path } from '../client/api-client.ts';
import { assign, parseAssignment, setOption } from '../client/assignments.ts';
import { findAction, loadType, recordPath, type TypeInfo } from '../client/catalog.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { changesOf } from '../client/record-changes.ts';
import { printField, recordTable } from '../client/record-views.ts';
import { expandName } from '../deploy/current.ts';
import { print } from '../output.ts';
import { textOf } from '../text-layout.ts';

interface Flags extends ClientFlags {
  set?: string[];
  field?: string;
}

export function actionCommand(): Command {
  const examples = [
    'user release-bot token --set expiresIn=30d --field token',
    'secret github reveal',
    'flow hello clone --set name=hello-2',
  ];
  return clientCommand('action', "Run one of a record's actions, which `stepwell types TYPE` lists", examples)
    .argument('<type>', 'a record type, or execution')
    .argument('<name>', "the record's name or id")
    .argument('<action>', 'such as token, reveal, clone or versions')
    .addOption(setOption())
    .option('--field <path>', 'print only this field of the result')
    .action(async (typeName: string, name: string, actionName: string, { set = [], field, ...flags }: Flags) => {
      const client = clientOf(flags);
      const type = await loadType(client, typeName);
      const action = findAction(type, actionName);
      // The input of a copy is the record's own fields.
      const input =
        action.name === 'clone' && type.input
          ? (await changesOf(client, type, set, name)).fields
          : await assign(set.map(parseAssignment), action.input);
      const result = await client.call(
        'POST',
        recordPath(type.name, await expandName(client, type.name, name)) + path`/${action.name}`,
        input,
      );
      if (field !== undefined) printField(flags, result, field);
      else print(flags, result, () => describe(type, action.name, result));
    });
}

function describe(type: TypeInfo, action: string, result: unknown): string {
  const { items, next } = isPlainObject(result) ? result : {};
  const holdsRecords =
    Array.isArray(items) && items.length > 0 && items.every((item) => item?.recordType === type.name);
  if (!holdsRecords) return textOf(result);
  const columns = action === 'versions' ? ['version', 'name', 'updatedAt', 'updatedBy', 'description'] : undefined;
  return recordTable(type, items, columns) + (next ? `\n\nnext: ${next}` : '');
}
