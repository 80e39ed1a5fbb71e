import { existsSync, statSync } from 'node:fs';
import { type Execution, formatDuration, formatErrorRecord } from '@stepwell/model';
import { ApiClient, path, UnreachableError } from '../client/api-client.ts';
import { type ConnectionFlags, connectionOf } from '../client/connection.ts';
import { follow } from '../client/follow.ts';
import { type OutputFlags, print, toJson } from '../output.ts';
import { formatLogLine, paint, printable } from '../terminal.ts';
import { readInput } from './read-input.ts';

export interface RunFlags extends ConnectionFlags, OutputFlags {
  input?: string;
  timeout?: string;
  detach?: boolean;
  delay?: string;
  /** In ISO 8601. */
  at?: string;
  force?: boolean;
  idempotencyKey?: string;
}

/** `stepwell run`. Progress goes to stderr and the output to stdout; the exit code is 0 only on success. */
export async function runFlow(target: string, flags: RunFlags): Promise<void> {
  const input = await readInput(flags.input);
  const isFile = /\.m?[tj]s$/.test(target) && existsSync(target) && statSync(target).isFile();
  if (!isFile && /\.m?ts$/.test(target)) throw new Error(`There is no file ${target}`);
  const source = isFile ? await (await import('./flow-file.ts')).readFlowFile(target) : { flow: target };
  const { timeout, delay, at: startAt, force } = flags;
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
  const started: Execution = await client.call('POST', '/execution', request, headers);
  const { id, name } = started;
  if (flags.detach) return print(flags, started, () => id);

  const stopCancelling = cancelOnInterrupt(client, id);
  console.error(paint('dim', `Running ${printable(name)} as execution ${id}`));
  const execution = await follow(client, id, {
    onLine: (line) => console.error(formatLogLine(line, id, process.stderr)),
    onStatus({ statusMessage }) {
      if (statusMessage) console.error(paint('dim', printable(statusMessage)));
    },
  }).finally(stopCancelling);
  report(execution, flags);
}

/** The first Ctrl-C cancels the execution, and a later one ends it by force. */
function cancelOnInterrupt(client: ApiClient, id: string): () => void {
  let firstAt: number | undefined;
  function cancel() {
    // npx passes on the Ctrl-C that the terminal has sent to both of them, so one press may arrive twice.
    const force = firstAt !== undefined && Date.now() - firstAt > 500;
    if (firstAt === undefined) console.error('Cancelling. Press Ctrl-C again to skip the clean-up');
    firstAt ??= Date.now();
    client.call('POST', path`/execution/${id}/cancel`, { force }).catch((error) => {
      console.error(`Could not cancel ${id}: ${printable(error.message)}`);
      process.exit(130);
    });
  }
  process.on('SIGINT', cancel).on('SIGTERM', cancel);
  return () => process.off('SIGINT', cancel).off('SIGTERM', cancel);
}

function report({ status, statusMessage, error, output, createdAt, endedAt }: Execution, flags: OutputFlags): void {
  const succeeded = status === 'ENDED_SUCCESS';
  const took = formatDuration(Date.parse(endedAt ?? createdAt) - Date.parse(createdAt));
  if (error) console.error(printable(formatErrorRecord(error)));
  const note = statusMessage && !error ? `: ${printable(statusMessage)}` : '';
  console.error(paint(succeeded ? 'green' : 'red', `${status} after ${took}${note}`));
  if (succeeded || output !== null) print(flags, output, toJson);
  if (!succeeded) process.exitCode = 1;
}
