import {
  type Duration,
  type Execution,
  type Fields,
  InvalidInputError,
  isPlainObject,
  parseDuration,
  type TaskRequest,
} from '@stepwell/model';
import { bridge, callSite, timer, type Untyped } from './bridge.ts';
import { outputOf } from './child-result.ts';
import {
  announceTask,
  Child,
  type ChildHandle,
  type FlowRequest,
  sendDetached,
  sendFlow,
  sendTask,
  type WaitOptions,
  waitFor,
} from './children.ts';
import { deploy, operate } from './deploy.ts';
import { callback, waitForEvent } from './events.ts';
import { lock } from './locks.ts';
import { map } from './map.ts';
import { message } from './messages.ts';
import { type ChildCallOptions, type RoleChoice, readChildOptions, type StartOptions } from './options.ts';
import { readTime } from './read-time.ts';
import { ExecutionHandle } from './records.ts';
import { respond, type WebhookResponse } from './respond.ts';
import { type Tick, type TickOptions, tick } from './scheduling.ts';
import type { ConnectorInput, ConnectorOutput, TaskInput, TaskOutput, Tasks } from './task-types.ts';

/** The running execution. */
export interface Self {
  readonly id: string;
  /** Runs a task and gives its output. A failure throws DependencyFailedError, with the task's error as `cause`. */
  task<Type extends keyof Tasks>(
    type: Type,
    input: TaskInput<Type>,
    options?: ChildCallOptions,
  ): Promise<TaskOutput<Type>>;
  /** Runs a task from a stored connector. Name the type for typed fields: `self.connect<'SSH'>(...)`. */
  connect<Type = unknown>(
    connector: string,
    input?: ConnectorInput<Type>,
    options?: ChildCallOptions,
  ): Promise<ConnectorOutput<Type>>;
  /** Runs another flow and gives its output. A failure throws DependencyFailedError. */
  flow<Output = Untyped>(name: string, input?: unknown, options?: ChildCallOptions): Promise<Output>;
  /** Starts a task and gives its handle at once. Unless it is detached, it is cancelled when this execution ends. */
  startTask<Type extends keyof Tasks>(
    type: Type,
    input: TaskInput<Type>,
    options?: StartOptions,
  ): ChildHandle<TaskOutput<Type>>;
  /** Starts a flow and gives its handle at once. Unless it is detached, it is cancelled when this execution ends. */
  startFlow<Output = Untyped>(name: string, input?: unknown, options?: StartOptions): ChildHandle<Output>;
  /** Waits for children, and gives the handles of those that ended. Their `wait()` gives each one's result. */
  waitFor<Handle extends ChildHandle>(handles: Handle[], options?: WaitOptions): Promise<Handle[]>;
  /** Reads this execution's record, or one field of it. */
  load(): Promise<Execution>;
  load<Field extends keyof Execution>(field: Field): Promise<Execution[Field]>;
  /** Gives this execution a role whose permissions it already holds, such as one to pass on to children. */
  addRole(role: RoleChoice, options?: { propagate?: boolean }): Promise<void>;
  /** Asks people, and waits for their answer. Throws MessageRejectedError if one of them says no. */
  message: typeof message;
  /** Gives the payload of the next event of that name that is sent to this execution, also one that came earlier. */
  waitForEvent: typeof waitForEvent;
  /** Makes a one-time URL that another system can call. */
  callback: typeof callback;
  /** Runs a function while holding a lock. First come, first served; it is released however the execution ends. */
  lock: typeof lock;
  /** Deploys to the environment `PROJECT/NAME`, as a child. A failure throws DependencyFailedError. */
  deploy: typeof deploy;
  /** Runs a named operation on the resources of an environment, as a child. */
  operate: typeof operate;
  /** As `Promise.all(items.map(work))`, but only so many at a time. */
  map: typeof map;
  /** Answers the webhook's caller now, and goes on. Gives false if there was an answer already, or no webhook. */
  respond(response?: WebhookResponse): Promise<boolean>;
  /** In a scheduler: waits for `time`, and starts the schedule's flow once for it. Default input: the config's. */
  tick(time: Date | string, input?: unknown, options?: TickOptions): Promise<Tick>;
  sleep(duration: Duration): Promise<void>;
  /** A text without a zone is read as UTC. A time in the past does not wait. */
  sleepUntil(time: Date | string): Promise<void>;
  log(...values: unknown[]): void;
  /** Sets one field of the output. It shows at once, and stays if the flow fails. A returned object is laid over it. */
  setOutput(key: string, value: unknown): void;
  /** Ends now, in success. No `catch` sees it; `finally` blocks run. */
  success(message?: string): never;
  /** Ends now, in error. No `catch` sees it; `finally` blocks run. */
  fail(message: string): never;
  /** Ends now, as cancelled. No `catch` sees it; `finally` blocks run. */
  cancel(message?: string): never;
}

export function createSelf(id: string, unheard: Set<Promise<unknown>>): Self {
  const own = new ExecutionHandle(id);

  async function runTask(type: string | null, input: unknown, options: ChildCallOptions = {}) {
    const stack = callSite();
    return outputOf<Untyped>(await sendTask(taskRequest(type, input, options, stack, false)).ended(), stack);
  }

  function startTask(type: string, input: unknown, options: StartOptions = {}): ChildHandle {
    const request = taskRequest(type, input, options, callSite(), true);
    const started = options.detached ? sendDetached('task.start', request, unheard) : announceTask(request);
    return new Child(started, (changes) => startTask(type, changed(input, changes), options));
  }

  function startFlow(name: string, input?: unknown, options: StartOptions = {}): ChildHandle {
    const request = flowRequest(name, input, options, callSite(), true);
    if (options.detached && options.retry) {
      throw new InvalidInputError('A detached flow cannot have `retry`, since its parent is what tries it again');
    }
    const started = options.detached ? sendDetached('flow.start', request, unheard) : sendFlow(request);
    return new Child(started, (changes) => startFlow(name, changed(input, changes), options));
  }

  return {
    id,
    task: runTask,
    connect: (connector, input, options) => runTask(null, { ...input, connector }, options),
    async flow(name, input, options = {}) {
      const stack = callSite();
      return outputOf(await sendFlow(flowRequest(name, input, options, stack, false)).ended(), stack);
    },
    startTask,
    startFlow,
    waitFor,
    respond,
    tick,
    message,
    waitForEvent,
    callback,
    lock,
    deploy,
    operate,
    map,
    load: (field?: keyof Execution): Promise<Untyped> => (field === undefined ? own.load() : own.load(field)),
    addRole: (role, options) => own.addRole(role, options),
    sleep: async (duration) => sleepUntil(Date.now() + parseDuration(duration, 'The time to sleep')),
    sleepUntil: async (time) => sleepUntil(readTime(time, 'sleepUntil')),
    log: (...values) => bridge().log('info', values),
    setOutput: (key, value) => bridge().setOutput(key, value),
    success: (message) => bridge().end({ status: 'ENDED_SUCCESS', message: asText(message) }),
    cancel: (message) => bridge().end({ status: 'ENDED_CANCELLED', message: asText(message) }),
    fail(reason) {
      const message = asText(reason) ?? 'The flow failed itself';
      const error = { name: 'ExecutionError', message, stack: callSite() };
      return bridge().end({ status: 'ENDED_ERROR', message, error });
    },
  };
}

function taskRequest(
  type: string | null,
  input: unknown,
  options: StartOptions,
  stack: string,
  canDetach: boolean,
): TaskRequest {
  if (type !== null && typeof type !== 'string') throw new InvalidInputError("A task's type is a text, such as 'REST'");
  if (input !== undefined && !isPlainObject(input)) throw new InvalidInputError("A task's input must be an object");
  return { type, input: input ?? {}, options: readChildOptions(options, stack, canDetach) };
}

function flowRequest(flow: string, input: unknown, options: StartOptions, stack: string, canDetach: boolean) {
  return { flow, input, options: readChildOptions(options, stack, canDetach) } satisfies FlowRequest;
}

function changed(input: unknown, changes?: Fields): unknown {
  return changes === undefined ? input : { ...(isPlainObject(input) ? input : {}), ...changes };
}

function sleepUntil(due: number): Promise<void> {
  return timer(due, `Sleeping until ${new Date(due).toISOString()}`).elapsed;
}

function asText(message: unknown): string | undefined {
  if (message === undefined || typeof message === 'string') return message;
  return message instanceof Error ? message.message : JSON.stringify(message);
}
