import { existsSync, statSync } from 'node:fs';
import { ApiClient, UnreachableError } from '../client/api-client.ts';
import type { ClientFlags } from '../client/client-command.ts';
import { connectionOf } from '../client/connection.ts';
import { paint } from '../terminal.ts';
import { accompany } from './accompany.ts';
import { readInput } from './read-input.ts';

export interface RunFlags extends ClientFlags {
  input?: string;
  timeout?: string;
  detach?: boolean;
  delay?: string;
  at?: string;
  force?: boolean;
  idempotencyKey?: string;
}

/** `stepwell run`. Progress goes to stderr and the output to stdout; the exit code is 0 only on success. */
export async function runFlow(target: string, flags: RunFlags): Promise<void> {
  const startAt = flags.at === undefined ? undefined : (await import('./start-time.ts')).startTime(flags.at);
  const input = await readInput(flags.input);
  const isFile = /\.m?[tj]s$/.test(target) && existsSync(target) && statSync(target).isFile();
  if (!isFile && /\.m?ts$/.test(target)) throw new Error(`There is no file ${target}`);
  const source = isFile ? await (await import('./flow-file.ts')).readFlowFile(target) : { flow: target };
  const { timeout, delay, force } = flags;
  const request = { ...source, input, timeout, delay, startAt, force };

  const connection = connectionOf(flags);
  const client = new ApiClient(connection);
  // A temporary server would forget the execution, and the key with it.
  const needsLastingServer = flags.detach || flags.idempotencyKey !== undefined;
  if (connection.isChosen || needsLastingServer || (await answers(client))) return execute(client, request, flags);

  console.error(paint('dim', `No server at ${connection.url}, so a temporary one runs this`));
  const { withTemporaryServer } = await import('./temporary-server.ts');
  await withTemporaryServer(isFile ? target : undefined, (temporary) =>
    execute(new ApiClient(temporary), request, flags),
  );
}

async function answers(client: ApiClient): Promise<boolean> {
  return client.call('GET', '/version').then(
    () => true,
    (error) => !(error instanceof UnreachableError),
  );
}

async function execute(client: ApiClient, request: object, flags: RunFlags): Promise<void> {
  const headers = flags.idempotencyKey === undefined ? undefined : { 'Idempotency-Key': flags.idempotencyKey };
  await accompany(client, await client.call('POST', '/execution', request, headers), flags);
}
