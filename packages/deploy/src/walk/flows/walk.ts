/** Carries out a deployment: a child for each node that changes, as soon as those before it are done. */
import type { Context } from 'stepwell/flow';
import { callServer } from 'stepwell/internal';
import type { End, Walk, WalkJob } from './protocol.ts';

const AT_ONCE = 10;

export default async function ({ self }: Context) {
  const { summary, phases, flow } = await callServer<Walk>('deployment.begin');
  self.log(summary);
  const failures: string[] = [];
  const inTurn = limitedTo(AT_ONCE);

  /** Gives whether those that wait for the job may go on. */
  async function run({ number, key, optional }: WalkJob): Promise<boolean> {
    const message = await failureOf(number);
    if (message === undefined) return true;
    if (optional) console.warn(`${key} failed, and is optional: ${message}`);
    else failures.push(`${key}: ${message}`);
    return optional;
  }

  for (const phase of phases) {
    const ends = new Map<number, Promise<boolean>>();
    for (const job of phase) {
      const before = Promise.all(job.after.map((number) => ends.get(number)));
      ends.set(
        job.number,
        before.then((passed) => passed.every(Boolean) && inTurn(() => run(job))),
      );
    }
    await Promise.all(ends.values());
    const more = failures.length > 5 ? [`and ${failures.length - 5} more`] : [];
    if (failures.length > 0) self.fail([...failures.slice(0, 5), ...more].join('; '));
  }
  const resumed = flow?.isResumed && (await callServer<End>('deployment.resume', {}, { child: true }));
  if (resumed && resumed.status !== 'ENDED_SUCCESS')
    self.fail(`Flow ${flow.name} failed: ${resumed.error?.message ?? resumed.message ?? 'It was cancelled'}`);
  const result = resumed ? resumed.output : flow && (await self.flow(flow.name, flow.input));
  return { ...(await callServer<object>('deployment.finish')), result };
}

async function failureOf(job: number): Promise<string | undefined> {
  try {
    const { status, error, message } = await callServer<End>('deployment.node', { job }, { child: true });
    return status === 'ENDED_SUCCESS' ? undefined : (error?.message ?? message ?? 'It was cancelled');
  } catch (error) {
    const { message } = error as Error;
    await callServer('deployment.refused', { job, message });
    return message;
  }
}

function limitedTo(places: number) {
  const waiting: (() => void)[] = [];
  let free = places;
  return async <Result>(work: () => Promise<Result>): Promise<Result> => {
    if (free > 0) free--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    const result = await work();
    const next = waiting.shift();
    if (next) next();
    else free++;
    return result;
  };
}
