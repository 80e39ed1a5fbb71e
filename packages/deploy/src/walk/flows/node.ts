/** Runs the operations of one node, with the roles of its module. The server says what comes next, and keeps the state. */
import { type Context, DependencyFailedError, type Self, type Untyped } from 'stepwell/flow';
import { callServer } from 'stepwell/internal';
import type { End, Failure, Instruction } from './protocol.ts';

export default async function ({ self }: Context) {
  let failure: Failure | undefined;
  for (;;) {
    const next = await callServer<Instruction>('deployment.next', { failure });
    for (const note of next.notes) console.warn(note);
    if (next.kind === 'done') return next.outputs;
    if (next.kind === 'fail') self.fail(next.message);
    failure = await follow(self, next).catch((error) =>
      describe(error instanceof DependencyFailedError ? error.cause : error),
    );
  }
}

async function follow(self: Self, next: Instruction): Promise<Failure | undefined> {
  if (next.kind === 'wait') await self.sleep(`${next.milliseconds}ms`);
  if (next.kind === 'task') await self.task(next.type as Untyped, next.input, next.options as Untyped);
  if (next.kind !== 'flow') return undefined;
  const { status, error, message } = await callServer<End>('deployment.flow', {}, { child: true });
  return status === 'ENDED_SUCCESS'
    ? undefined
    : describe(error ?? { name: 'ExecutionCancel', message: message ?? 'Cancelled' });
}

function describe({ name, message, code }: Failure): Failure {
  return { name, message, code };
}
