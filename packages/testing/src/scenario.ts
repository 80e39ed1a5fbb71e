import type { Tasks, Untyped } from '@stepwell/flow';
import { type Duration, type Fields, parseDuration, type TaskType } from '@stepwell/model';

/** What a stand-in knows of the step that it serves. */
export interface Step {
  /** Which try of a task this is, from 1. */
  attempt: number;
  /** The task's connector, if it has one. */
  connector?: string;
  /** The virtual time. */
  now: Date;
  /** Makes the result, or the error, arrive this much later. Default: at once. */
  takes(duration: Duration): void;
}

/** It fails its step by throwing a TaskError. Any other error, such as that of an `expect`, fails the test. */
export type StandIn<Input, Output> = (input: Input, step: Step) => Output | undefined | Promise<Output | undefined>;

type TaskStandIns = {
  [Type in keyof Tasks]?:
    | Partial<Tasks[Type]['output']>
    | StandIn<Tasks[Type]['input'], Partial<Tasks[Type]['output']>>;
};

export interface Question {
  subject: string;
  body?: string;
  schema?: Fields;
  to?: unknown;
  approvers?: number;
}

/** `by` is a user's name. Default: `tester`. */
export type Answer = { response?: unknown; by?: string } | { reject: string; by?: string };

/** The world around a flow. */
export interface Scenario {
  /** Default: `{}`. */
  input?: unknown;
  /** When the flow starts. Default: 2030-01-01T00:00:00Z. */
  now?: Date | string;
  /** Cancels the flow this long after its start. */
  cancelAfter?: Duration;
  /** By type: the output, or as much of it as the flow needs, or a function that gives it. */
  tasks?: TaskStandIns;
  /** Task types beyond the built-in ones. Only their schemas are used. */
  plugins?: TaskType[];
  /** Child flows by name: a function that gives the output, or a file to run. */
  flows?: Record<string, StandIn<Untyped, unknown> | URL | string>;
  /** By environment: gives the `outputs` of `self.deploy` and `self.operate`, from their request. */
  deployments?: Record<string, StandIn<Fields, Fields>>;
  connectors?: Record<string, { type: string; input?: Fields }>;
  /** A value, or values by field. Without a field, `secret(name)` stands for the first that is no `username`. */
  secrets?: Record<string, string | Record<string, string>>;
  /** Their values. */
  settings?: Fields;
  files?: Record<string, string | Uint8Array>;
  /** Records of any type, as `{ user: { ada: { email } } }`. */
  records?: Record<string, Record<string, Fields>>;
  /** The actions of records, as `{ 'git_config.sync': () => result }`. */
  actions?: Record<string, StandIn<{ name: string; input: Fields }, unknown>>;
  /** Answers `self.message`: one answer, one for each approver, or none if nobody answers. */
  messages?: Answer | Answer[] | StandIn<Question, Answer | Answer[]>;
  /** Sent to the flow, `after` its start. */
  events?: { name: string; payload?: unknown; after?: Duration }[];
  /** What is posted to each callback URL, in the order in which they are made, and how long `after` that. */
  callbacks?: { body?: unknown; query?: Record<string, string | string[]>; after?: Duration }[];
  /** Locks and settings that somebody else holds, for this long from the start. */
  heldLocks?: Record<string, Duration>;
}

/** The test, not the flow, is at fault. It is no error of Stepwell's, so it never reaches a flow's `catch`. */
export class ScenarioError extends Error {
  override name = 'ScenarioError';
}

export function millisecondsOf(duration: Duration | undefined, field: string): number {
  try {
    return duration === undefined ? 0 : parseDuration(duration, field);
  } catch (error) {
    throw new ScenarioError((error as Error).message);
  }
}

/** The test's stand-in of this name. */
export function standInFor<Value>(standIns: Record<string, Value> | undefined, field: string, name: string): Value {
  const standIn = standIns && Object.hasOwn(standIns, name) ? standIns[name] : undefined;
  if (standIn !== undefined) return standIn;
  throw new ScenarioError(`The flow needs ${name}, and the test has none. Add it: ${field}: { '${name}': () => ... }`);
}
