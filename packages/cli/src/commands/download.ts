import { lstatSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { recordPath } from '../client/catalog.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { writeToFile, writeToStdout } from '../client/transfer.ts';
import { print } from '../output.ts';

export function downloadCommand(): Command {
  return clientCommand('download', 'Fetch a stored file', ['report.pdf', 'releases/site.tar.gz - | tar xz'])
    .argument('<stored-file>', 'its name or id')
    .argument('[destination]', 'a file, a folder, or - for standard output', '.')
    .action(async (name: string, destination: string, flags: ClientFlags) => {
      const client = clientOf(flags);
      const route = `${recordPath('file', name)}/content`;
      if (destination === '-') return writeToStdout(client.bytes(await client.open(route)));

      const file = fileFor(name, destination);
      const response = await client.open(route);
      await writeToFile(client.bytes(response), file);
      print(flags, { name, file }, () => `Saved ${file}`);
    });
}

/** Only a file that the user named is replaced. */
function fileFor(name: string, destination: string): string {
  if (!statSync(destination, { throwIfNoEntry: false })?.isDirectory()) return destination;
  const file = join(destination, basename(name));
  if (lstatSync(file, { throwIfNoEntry: false }))
    throw new Error(`${file} exists already. To replace it, name it as the destination`);
  return file;
}
