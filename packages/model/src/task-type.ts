import type { z } from 'zod';
import type { Duration } from './duration.ts';
import type { LogLevel } from './execution.ts';
import type { Fields, Json } from './json.ts';

export interface Endpoint {
  /** A host name or an IP address, without brackets. */
  host: string;
  port: number;
}

export interface StoredFile {
  name: string;
  size: number;
  contentType: string;
}

/** File records, reached with the rights of the task's execution. */
export interface TaskFiles {
  read(name: string): Promise<StoredFile & { content: AsyncIterable<Uint8Array> }>;
  /** Without a name, the file is named after the execution and is removed with it. */
  write(content: AsyncIterable<Uint8Array>, options?: { name?: string; contentType?: string }): Promise<StoredFile>;
  /** The files whose names start with `prefix`. */
  list(prefix: string): Promise<StoredFile[]>;
}

/** The address rule. Hand it to `openSocket` as it is. */
export interface NetworkPolicy {
  /** Throws unless every secret in the input may go to this host. Call it before following a redirect. */
  assertHostAllowed(host: string): void;
  /**
   * Stepwell's own Temporal and database servers, which no task may reach. It must keep this form, since a plugin may
   * bundle its release's `openSocket`.
   * @internal
   */
  protectedEndpoints: Endpoint[];
  /**
   * Stores an SSH host key (`TYPE BASE64`) unless one is known for this endpoint, and gives the one that is known.
   * @internal
   */
  rememberHostKey(endpoint: Endpoint, key: string): Promise<string>;
}

export interface TaskContext {
  executionId: string;
  /** Counts from 1. */
  attempt: number;
  /**
   * Aborted on a cancel, a time-out or a shutdown; `run` must then stop its work and settle promptly.
   * On a shutdown the reason is a `Shutdown`, and a task that can re-attach leaves its remote work running.
   */
  signal: AbortSignal;
  /** Adds a line to the execution's log. Secrets are masked within a line, so pass whole lines. */
  log(level: LogLevel, message: string): void;
  /** Adds a value that the task derived from a secret, such as an access token, to those that are masked. */
  addSecret(value: string): void;
  files: TaskFiles;
  network: NetworkPolicy;
  /** What an earlier attempt saved, or null. */
  state: Json;
  /** Whether the attempt before this one was cut off, as opposed to having failed. */
  resumed: boolean;
  /** Resolves once the state is durable. */
  saveState(state: Json): Promise<void>;
}

/** The reason of an abort that is no cancel: this worker is stopping, and another will take the task up. */
export class Shutdown extends Error {
  override name = 'Shutdown';
}

/** One kind of task. Validation, types, forms and reference docs all derive from this declaration. */
export interface TaskType<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  /** In capitals, such as `REST`. */
  type: string;
  description: string;
  /** Built of strict objects, so that a misspelt field is refused. */
  input: Input;
  output: Output;
  /** Dotted paths of the inputs that hold credentials. They are masked, and encrypted in a connector. */
  secretFields: string[];
  /** Dotted paths of the inputs that decide who receives the credentials, which a call cannot change on a connector. */
  pinnedFields?: string[];
  /** Whether running it takes the permission `use` on this type. */
  restricted?: boolean;
  /** The time-out of one attempt when the call names none. */
  defaultTimeout: Duration;
  examples: { title: string; input: z.input<Input> }[];
  /** Every endpoint that this input makes the task talk to, proxies and jump hosts included. */
  endpoints(input: z.output<Input>): Endpoint[];
  /** Whether an attempt that was cut off may run again: it only reads, or it re-attaches through its state. */
  isRepeatable(input: z.output<Input>, state: Json): boolean;
  /** Lays a call's input over a connector's. Default: objects merge deeply, and anything else is replaced. */
  merge?(stored: Fields, call: Fields): Fields;
  /** Throws a TaskError that names the cause in a user's words. */
  run(input: z.output<Input>, context: TaskContext): Promise<z.input<Output>>;
  /** Connects and signs in with a connector's stored input, changing nothing. Gives a line for the user. */
  check?(stored: Fields, context: TaskContext): Promise<string>;
  /** Its `check` calls `assertHostAllowed` for each request, since `endpoints` needs more than a connector has. */
  checksEachHost?: boolean;
}

export function defineTask<Input extends z.ZodType, Output extends z.ZodType>(
  task: TaskType<Input, Output>,
): TaskType<Input, Output> {
  return task;
}

/** What a flow passes to a task type and gets back: an entry of `Tasks` in `stepwell/flow`. */
export interface TaskSignature<Task extends { input: z.ZodType; output: z.ZodType }> {
  input: z.input<Task['input']>;
  output: z.output<Task['output']>;
}
