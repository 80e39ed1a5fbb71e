import type { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { findType, loadTypes, type TypeInfo } from '../client/catalog.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { choicesOf, type FieldSchema, fieldsOf, typesOf } from '../client/field-schema.ts';
import { print, table } from '../output.ts';

export function typesCommand(): Command {
  return clientCommand('types', "List the server's types, or the fields, filters and actions of one", ['', 'secret'])
    .argument('[type]', 'a record type, or execution')
    .action(async (typeName: string | undefined, flags: ClientFlags) => {
      const types = await loadTypes(clientOf(flags));
      if (typeName !== undefined) return print(flags, findType(types, typeName), describe);
      const items = types.map(({ name, description }) => ({ name, description }));
      print(flags, { items }, () => uncut(items));
    });
}

function describe({ name, description, input, record, filters, sorts, actions }: TypeInfo): string {
  const fields = Object.entries((input ?? record).properties ?? {}).map(([field, schema]) => ({
    field,
    takes: kindOf(schema) + (input?.required?.includes(field) ? ', required' : ''),
    description: [schema.description, valuesOf(schema)].filter(Boolean).join('. '),
  }));
  return [
    `${name}: ${description}`,
    uncut(fields),
    `Filters: ${filters.join(', ')}\nOrders:  ${sorts.join(', ')}`,
    uncut(
      actions.map(({ name: action, input: taken, description: what }) => ({
        action,
        takes: fieldsOf(taken).join(', '),
        description: what,
      })),
    ),
  ].join('\n\n');
}

function valuesOf(schema: FieldSchema): string {
  const values = choicesOf(schema).flatMap((choice) => choice.enum ?? []);
  return values.length > 0 ? `One of: ${values.join(', ')}` : '';
}

function kindOf(schema: FieldSchema): string {
  return typesOf(schema).join(' | ') || 'any';
}

function uncut(rows: object[]): string {
  return table(rows, undefined, ['takes', 'description']);
}
