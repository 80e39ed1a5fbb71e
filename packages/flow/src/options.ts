import {
  type ChildOptions,
  type Duration,
  ExtraInputError,
  InvalidInputError,
  isPlainObject,
  parseDuration,
  type RetryPolicy,
  type RoleAssignment,
} from '@stepwell/model';

export interface RetryOptions {
  /** How many tries in all, the first included. */
  tries: number;
  /** The wait after the first failure. Default: `'1s'`. A longer `Retry-After` wins. */
  delay?: Duration;
  /** What the delay is multiplied by after each failure. Default: 1. */
  backoff?: number;
  /** Where a growing delay levels off. Default: `'1h'`, or `delay` if that is longer. */
  maxDelay?: Duration;
}

export type RoleChoice = string | { name: string; propagate?: boolean };

export interface ChildCallOptions {
  /** What the child is called in lists. Default: the flow's name or the task's type. */
  name?: string;
  /** Names the step, so that a later retry of this execution recognises it. */
  key?: string;
  /** Tries again after a failure. It also says that the step is safe to repeat after a crash. */
  retry?: RetryOptions;
  /** The limit for one try. Default: the task type's own; none for a flow. */
  timeout?: Duration;
  /** The child's roles, in place of those that propagate. This execution must hold their permissions. */
  roles?: RoleChoice[];
  /** The group of workers that runs a task. */
  group?: string;
}

export interface StartOptions extends ChildCallOptions {
  /** Lets the child outlive this execution. */
  detached?: boolean;
}

const CHILD_OPTIONS = ['name', 'key', 'retry', 'timeout', 'roles', 'group'];

export function readChildOptions(options: StartOptions, stack: string, canDetach: boolean): ChildOptions {
  assertKnownOptions(options, canDetach ? [...CHILD_OPTIONS, 'detached'] : CHILD_OPTIONS, 'option');
  const { name, key, retry, timeout, roles, group } = options;
  return {
    name,
    key,
    group,
    stack,
    retry: retry === undefined ? undefined : readRetry(retry),
    timeoutMs: timeout === undefined ? undefined : parseDuration(timeout, 'The timeout'),
    roles: roles?.map(readRole),
  };
}

export function readRole(role: RoleChoice): RoleAssignment {
  return typeof role === 'string'
    ? { name: role, propagate: true }
    : { name: role.name, propagate: role.propagate ?? true };
}

/** Nothing checks a flow's types when it is saved, so a misspelt option would otherwise be ignored. */
export function assertKnownOptions(options: unknown, known: string[], label: string): void {
  const list = known.join(', ');
  if (!isPlainObject(options)) throw new InvalidInputError(`The ${label}s must be an object with any of: ${list}`);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new ExtraInputError(`There is no ${label} "${unknown}". There are: ${list}`);
}

function readRetry(retry: RetryOptions): RetryPolicy {
  assertKnownOptions(retry, ['tries', 'delay', 'backoff', 'maxDelay'], 'retry option');
  const { tries, delay = '1s', backoff = 1, maxDelay } = retry;
  if (!(Number.isInteger(tries) || tries === Infinity) || tries < 1) {
    throw new InvalidInputError('retry.tries must be a whole number, 1 or more');
  }
  if (!Number.isFinite(backoff) || backoff < 1)
    throw new InvalidInputError('retry.backoff must be a number, 1 or more');
  const delayMs = parseDuration(delay, 'retry.delay');
  const maxDelayMs = maxDelay === undefined ? Math.max(delayMs, 3_600_000) : parseDuration(maxDelay, 'retry.maxDelay');
  return { tries: Math.min(tries, 2 ** 31 - 1), delayMs, backoff, maxDelayMs };
}
