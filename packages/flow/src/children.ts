import {
  type ChildOptions,
  type ChildResult,
  DependencyTimeoutError,
  type Duration,
  type Fields,
  InvalidInputError,
  parseDuration,
  retryDelay,
  type TaskRequest,
} from '@stepwell/model';
import { bridge, call, callSite, timer, type Untyped, unwrap } from './bridge.ts';
import { outputOf } from './child-result.ts';
import { assertKnownOptions } from './options.ts';

/** A child execution that has been started. */
export interface ChildHandle<Output = Untyped> {
  /** The child's id. Each try of a flow with `retry` is an execution of its own, and this is the latest. */
  readonly id: string;
  /** Gives the output, or throws DependencyFailedError. */
  wait(options?: { timeout?: Duration }): Promise<Output>;
  /** Asks the child to stop. `wait()` then throws once it has. */
  cancel(message?: string): Promise<void>;
  /** Starts the same child again, with these fields of its input changed. */
  clone(changes?: Fields): ChildHandle<Output>;
}

export interface WaitOptions {
  /**
   * - `allSucceeded` (default): throws as soon as one fails.
   * - `allEnded`: waits for all, however they end.
   * - `firstEnded`: waits for one, however it ends. The others go on.
   */
  returnWhen?: 'allSucceeded' | 'allEnded' | 'firstEnded';
  /** Throws DependencyTimeoutError after this long. The children go on. */
  timeout?: Duration;
}

export interface FlowRequest {
  flow: string;
  input: unknown;
  options: ChildOptions;
}

/** One way of starting a child. `ended` is asked for lazily, since waiting for a detached child is a command. */
export interface Started {
  id: string;
  ended(): Promise<ChildResult>;
  cancelled?: boolean;
}

export function sendTask(request: TaskRequest): Started {
  const { id, result } = bridge().send({ kind: 'task', ...request, reads: looksLikeRead(request) });
  return { id, ended: async () => unwrap(await result, request.options.stack ?? '') };
}

function looksLikeRead({ type, input, options }: TaskRequest): boolean {
  const hasBody = ['json', 'text', 'form', 'multipart', 'file'].some((field) => input[field] !== undefined);
  const isHttp = type === 'REST' || (type === null && input.url !== undefined);
  return isHttp && !hasBody && options.group === undefined && /^(GET|HEAD)$/i.test(String(input.method ?? 'GET'));
}

/** Also makes the child's row at once, so that its id is good while the task still queues. */
export function announceTask(request: TaskRequest): Started {
  const { id, position, result } = bridge().send({ kind: 'task', ...request });
  const { type, options, input } = request;
  bridge().send({
    kind: 'call',
    op: 'task.announce',
    args: { id, position, type, options, connector: input.connector },
  });
  return { id, ended: async () => unwrap(await result, options.stack ?? '') };
}

export function sendFlow(request: FlowRequest): Started {
  const { retry, stack = '' } = request.options;
  const send = () => bridge().send({ kind: 'call', op: 'flow.run', args: { ...request }, child: true });
  let latest = send();
  const started: Started = { id: latest.id, ended: () => ended };
  const ended = (async () => {
    for (let tried = 1; ; tried++) {
      const child = unwrap<ChildResult>(await latest.result, stack);
      if (!retry || tried >= retry.tries || child.status !== 'ENDED_ERROR' || started.cancelled) return child;
      await timer(Date.now() + retryDelay(retry, tried), `Waiting to try ${child.name} again`).elapsed;
      if (started.cancelled) return child;
      latest = send();
      started.id = latest.id;
    }
  })();
  return started;
}

/** `unheard` collects starts that nobody waits for, so that a refused one fails the flow instead of being lost. */
export function sendDetached(op: string, request: TaskRequest | FlowRequest, unheard: Set<Promise<unknown>>): Started {
  const stack = request.options.stack ?? '';
  const { id, result } = bridge().send({ kind: 'call', op, args: { ...request } });
  const accepted = result.then((answer) => {
    // In a retry, the child that the earlier execution started may still be running, and stands for this one.
    started.id = unwrap(answer, stack);
    unheard.delete(accepted);
  });
  unheard.add(accepted);
  let ended: Promise<ChildResult> | undefined;
  const started: Started = {
    id,
    ended() {
      unheard.delete(accepted);
      ended ??= accepted.then(() => waitForExecution(started.id, stack));
      return ended;
    },
  };
  return started;
}

export function waitForExecution(id: string, stack: string): Promise<ChildResult> {
  return call('execution.wait', { id }, { waitsFor: `Waiting for execution ${id}` }, stack);
}

export class Child<Output> implements ChildHandle<Output> {
  readonly #started: Started;
  readonly clone: (changes?: Fields) => ChildHandle<Output>;

  constructor(started: Started, clone: (changes?: Fields) => ChildHandle<Output>) {
    this.#started = started;
    this.clone = clone;
  }

  get id(): string {
    return this.#started.id;
  }

  ended(): Promise<ChildResult> {
    return this.#started.ended();
  }

  async wait(options: { timeout?: Duration } = {}): Promise<Output> {
    assertKnownOptions(options, ['timeout'], 'option');
    const stack = callSite();
    return outputOf(await within(options.timeout, stack, () => this.ended()), stack);
  }

  async cancel(message?: string): Promise<void> {
    this.#started.cancelled = true;
    await call('child.cancel', { id: this.id, message });
  }

  toJSON(): { id: string } {
    return { id: this.id };
  }
}

/** Gives the handles that have ended. */
export async function waitFor<Handle extends ChildHandle>(handles: Handle[], options: WaitOptions = {}) {
  assertKnownOptions(options, ['returnWhen', 'timeout'], 'option');
  const { returnWhen = 'allSucceeded', timeout } = options;
  if (!['allSucceeded', 'allEnded', 'firstEnded'].includes(returnWhen)) {
    throw new InvalidInputError(`returnWhen must be allSucceeded, allEnded or firstEnded, not ${returnWhen}`);
  }
  if (!Array.isArray(handles) || !handles.every((handle) => handle instanceof Child)) {
    throw new InvalidInputError('waitFor takes a list of the handles that startTask and startFlow give');
  }
  const stack = callSite();
  const endOf = async (handle: Handle & Child<unknown>): Promise<Handle> => {
    if (returnWhen === 'allSucceeded') outputOf(await handle.ended(), stack);
    // A child that was refused has ended too; its `wait()` says why.
    else await handle.ended().catch(() => undefined);
    return handle;
  };
  return within(timeout, stack, async () => {
    const ends = handles.map(endOf);
    return returnWhen === 'firstEnded' && ends.length > 0 ? [await Promise.race(ends)] : Promise.all(ends);
  });
}

export async function within<Value>(timeout: Duration | undefined, stack: string, wait: () => Promise<Value>) {
  if (timeout === undefined) return wait();
  const limit = timer(Date.now() + parseDuration(timeout, 'The timeout'));
  const expired = limit.elapsed.then(() => {
    throw Object.assign(new DependencyTimeoutError(`The wait for a child ran out after ${timeout}`), { stack });
  });
  try {
    return await Promise.race([wait(), expired]);
  } finally {
    limit.drop();
  }
}
