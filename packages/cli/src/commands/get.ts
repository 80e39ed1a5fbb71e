import type { Fields } from '@stepwell/model';
import type { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { loadType, recordPath } from '../client/catalog.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { readList } from '../client/listing.ts';
import { fileForm, printField } from '../client/record-views.ts';
import { expandName } from '../deploy/current.ts';
import { printManifest } from '../deploy/sets.ts';
import { formatOf, print, toYaml } from '../output.ts';
import { note } from '../terminal.ts';
import { fieldLines } from '../text-layout.ts';

export function getCommand(): Command {
  const examples = [
    'flow hello',
    'setting retries --field value',
    'roles -o yaml > roles.yaml',
    'manifest shop production',
  ];
  return clientCommand('get', 'Print records in full. As YAML, they have the form that apply reads', examples)
    .argument('<type>', 'a record type, execution, or manifest with PROJECT ENVIRONMENT [DEPLOYMENT]')
    .argument('[name...]', 'names or ids (default: all records of the type)')
    .option('--field <path>', 'print only this field')
    .action(async (typeName: string, names: string[], flags: ClientFlags & { field?: string }) => {
      const client = clientOf(flags);
      if (typeName === 'manifest') return printManifest(client, names, flags);
      const type = await loadType(client, typeName);
      if (names.length === 0 && !type.input) throw new Error(`Give an id. To find one: stepwell list ${typeName}`);
      // A list leaves large fields out, so each is read by itself.
      const listed = names.length > 0 ? undefined : await readList(client, `/${type.name}`, new URLSearchParams(), {});
      const records: Fields[] = [];
      for (const name of listed?.items.map(({ id }) => String(id)) ?? names)
        records.push(await client.call('GET', recordPath(type.name, await expandName(client, type.name, name))));

      if (flags.field !== undefined) for (const record of records) printField(flags, record, flags.field);
      else if (formatOf(flags) === 'yaml') {
        console.log(records.map((record) => toYaml(fileForm(type, record))).join('\n---\n'));
        if (type.name === 'file') note("A file's content is not in this. To get it: stepwell download NAME");
      } else print(flags, names.length === 1 ? records[0] : records, () => records.map(describe).join('\n\n'));
    });
}

function describe({ name, ...fields }: Fields): string {
  const filled = Object.entries(fields).filter(
    ([field, value]) => field !== 'recordType' && value !== null && value !== '',
  );
  return fieldLines({ name, ...Object.fromEntries(filled) });
}
