import {
  formatDuration,
  MASK,
  mapStrings,
  type Outcome,
  parseDuration,
  parseInput,
  retryDelay,
  type Step,
  StepwellError,
  TaskError,
  type TaskRequest,
  TimeoutExceededError,
  toErrorRecord,
} from '@stepwell/model';
import { z } from 'zod';
import { cancelled, Execution } from './execution.ts';
import type { FlowExecution } from './flow-execution.ts';
import { ScenarioError, standInFor } from './scenario.ts';
import { type ResolvedTask, resolveTask } from './task-input.ts';
import type { World } from './world.ts';

/** Shorter values would match all over ordinary text, so a server does not mask them either. */
const SHORTEST_MASKED = 4;

/** Starts a task. The test plays each try; time-outs and retries are as on a server. */
export async function startTask(
  world: World,
  parent: FlowExecution,
  { id, position }: Pick<Step, 'id' | 'position'>,
  request: TaskRequest,
  detached: boolean,
): Promise<Execution> {
  const { input, options } = request;
  const connector = input.connector === undefined ? undefined : String(input.connector);
  const type = request.type ?? String(world.records.find('connector', connector ?? '')?.type ?? connector);
  const name = options.name ?? type;
  const execution = new Execution({ id, position, parent, detached, name, input, type: 'TASK' }, world.clock);
  const call = world.note(parent, 'task', { type, name, input, detached, attempts: 0 });
  execution.whenEnded(({ status }) => Object.assign(call, { status }));
  world.add(execution);

  async function attempt(resolved: ResolvedTask): Promise<void> {
    const { task } = resolved;
    const standIn = standInFor<unknown>(world.scenario.tasks, 'tasks', task.type);
    const played = await world.play(standIn, structuredClone(resolved.input), { attempt: ++call.attempts, connector });
    const limit = options.timeoutMs ?? parseDuration(task.defaultTimeout);
    const tooLate = () => new TimeoutExceededError(`${task.type} timed out after ${formatDuration(limit)}`);
    const ending = played.milliseconds > limit ? { error: tooLate() } : played;
    const outcome = 'error' in ending ? failed(ending.error) : succeeded(task, ending.value);
    const wait = 'error' in ending ? waitBeforeRetry(request, ending.error, call.attempts) : undefined;

    const next = () => (wait === undefined ? execution.end(masked(outcome, resolved.secrets)) : attempt(resolved));
    execution.whenEnded(world.clock.after(Math.min(played.milliseconds, limit) + (wait ?? 0), next));
  }

  try {
    if (parent.cancelledEarly.has(id)) execution.end(cancelled('Cancelled by its parent'));
    else await attempt(resolveTask(world, request));
  } catch (error) {
    if (!(error instanceof StepwellError)) throw error;
    execution.end(failed(error));
  }
  return execution;
}

export function failed(error: StepwellError): Outcome {
  return { status: 'ENDED_ERROR', error: toErrorRecord(error), output: Reflect.get(error, 'output') ?? null };
}

/** A test may leave fields out, but one that it gives must be one that the real task could give. */
function succeeded({ type, output: schema }: ResolvedTask['task'], output: unknown = {}): Outcome {
  try {
    const partial = schema instanceof z.ZodObject ? z.strictObject(schema.shape).partial() : schema;
    return {
      status: 'ENDED_SUCCESS',
      output: parseInput(partial, output, `The test's output of ${type} is not valid`),
    };
  } catch (error) {
    throw new ScenarioError((error as Error).message);
  }
}

function waitBeforeRetry({ options: { retry } }: TaskRequest, error: StepwellError, tried: number): number | undefined {
  const { retryable = error instanceof TimeoutExceededError, retryAfterMs = 0 } =
    error instanceof TaskError ? error : {};
  return retry && retryable && tried < retry.tries ? Math.max(retryDelay(retry, tried), retryAfterMs) : undefined;
}

function masked({ status, ...rest }: Outcome, secrets: string[]): Outcome {
  const long = secrets.filter((secret) => secret.length >= SHORTEST_MASKED);
  const mask = (text: string) => long.reduce((result, secret) => result.replaceAll(secret, MASK), text);
  const { output, error } = rest;
  return { status, output: mapStrings(output, mask), error: error && { ...error, message: mask(error.message) } };
}
