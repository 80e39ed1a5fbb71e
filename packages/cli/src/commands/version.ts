import type { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { packageVersion } from '../installation.ts';
import { print } from '../output.ts';
import { note } from '../terminal.ts';
import { fieldLines } from '../text-layout.ts';

const PATIENCE_MS = 3000;

export function versionCommand(): Command {
  const description = "Print this command's version, and the server's if it answers";
  return clientCommand('version', description, ['', '-o json']).action(async (flags: ClientFlags) => {
    const client = clientOf(flags);
    const { url } = client.connection;
    // The one place that gives it with no token.
    const server = await client
      .open('/openapi.json', { signal: AbortSignal.timeout(PATIENCE_MS) })
      .then((response) => client.read<{ info: { version: string } }>(response))
      .then(({ info }) => info.version)
      .catch((error) => note(error.name === 'TimeoutError' ? `The server at ${url} does not answer` : error.message));
    const versions = { client: packageVersion(), server: server ?? null, url };
    print(flags, versions, () => fieldLines({ client: versions.client, server: server && `${server} at ${url}` }));
  });
}
