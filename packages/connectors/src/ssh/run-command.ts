import { constants } from 'node:os';
import { finished } from 'node:stream/promises';
import { Shutdown, type TaskContext, TaskError } from '@stepwell/model';
import type { ClientChannel } from 'ssh2';
import { withoutEditorMarks } from '../fields/pasted-text.ts';
import { abortable } from '../network/abortable.ts';
import { CapturedStream } from '../output/captured-stream.ts';
import { collectEnding, type Ending } from '../output/ending.ts';
import type { ConnectionPool, Session } from './connection/connection-pool.ts';
import type { SshInput } from './schemas.ts';

/** Sends one command as it is. Nothing is kept on the host, so there is nothing to re-attach to. */
export async function runCommand(pool: ConnectionPool, input: SshInput, context: TaskContext): Promise<Ending> {
  const streams = { stdout: new CapturedStream('stdout', context), stderr: new CapturedStream('stderr', context) };
  const command = withoutEditorMarks(input.command ?? '');
  const session = await pool.openSession<ClientChannel>(input, context, {
    purpose: 'run the command',
    hasEffect: true,
    send: (client, done) => client.exec(command, done),
  });
  const { channel, connection } = session;
  channel.on('data', (chunk: Buffer) => streams.stdout.write(chunk));
  channel.stderr.on('data', (chunk: Buffer) => streams.stderr.write(chunk));
  channel.end(input.stdin ?? '');
  try {
    const [{ code, signal }] = await abortable(Promise.all([session.closed, finished(channel.stderr)]), context.signal);
    const signalNumber = constants.signals[signal as NodeJS.Signals] ?? 0;
    const exitCode = signal ? 128 + signalNumber : (code ?? null);
    const wasCutOff = exitCode === null && connection.lost.aborted;
    const ending = await collectEnding(exitCode, streams);
    if (!wasCutOff) return ending;
    throw new TaskError(`The connection to ${connection.name} was lost. The command may or may not have finished`, {
      code: 'CONNECTION_LOST',
      retryable: true,
      output: ending.output,
    });
  } catch (error) {
    if (context.signal.aborted && !(context.signal.reason instanceof Shutdown)) requestTermination(session);
    throw error;
  } finally {
    for (const source of [channel, channel.stderr]) source.removeAllListeners('data').resume();
    session.close();
    streams.stdout.discard();
    streams.stderr.discard();
  }
}

/** `channel.signal` does nothing once stdin has been closed, though the protocol allows it. */
function requestTermination({ channel, connection }: Session<ClientChannel>): void {
  if (connection.lost.aborted) return;
  const { _protocol } = connection.client as unknown as { _protocol: { signal(channel: number, name: string): void } };
  const { id, state } = channel.outgoing as { id: number; state: string };
  if (state === 'open' || state === 'eof') _protocol.signal(id, 'TERM');
}
