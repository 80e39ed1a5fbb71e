import { type Execution, formatDuration, formatErrorRecord } from '@stepwell/model';
import { type ApiClient, path } from '../client/api-client.ts';
import { follow } from '../client/follow.ts';
import { type OutputFlags, print, toJson } from '../output.ts';
import { formatLogLine, paint, printable } from '../terminal.ts';

/** Shows an execution that was just started until it ends, or with `detach` only prints its id. */
export async function accompany(
  client: ApiClient,
  started: Execution,
  flags: OutputFlags & { detach?: boolean },
): Promise<void> {
  if (flags.detach) return print(flags, started, () => started.id);
  report(await showUntilEnded(client, started), flags);
}

/** Prints its log and what it waits for on stderr, and gives it once it has ended. */
export function showUntilEnded(client: ApiClient, { id, name }: Pick<Execution, 'id' | 'name'>): Promise<Execution> {
  const stopCancelling = cancelOnInterrupt(client, id);
  console.error(paint('dim', `Running ${printable(name)} as execution ${id}`));
  let shown: string | null = null;
  return follow(client, id, {
    onLine: (line) => console.error(formatLogLine(line, id, process.stderr)),
    onStatus({ statusMessage }) {
      // The status may change under one message.
      if (statusMessage && statusMessage !== shown) console.error(paint('dim', printable(statusMessage)));
      shown = statusMessage;
    },
  }).finally(stopCancelling);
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
