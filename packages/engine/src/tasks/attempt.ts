import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  assertValueLimits,
  formatDuration,
  isEnded,
  type Json,
  type Outcome,
  parseDuration,
  retryDelay,
  Shutdown,
  StepwellError,
  type TaskContext,
  TaskError,
  TimeoutExceededError,
  toErrorRecord,
} from '@stepwell/model';
import type { ExecutionHead, NewLogLine, Synced, Tables } from '@stepwell/store';
import {
  cancelled,
  credentialsIn,
  endExecution,
  Masker,
  type RunTask,
  taskFiles,
  type Workspace,
  watchExecution,
} from '@stepwell/workspace';
import { persist } from '../persist.ts';
import type { Claim } from './claim.ts';
import type { PreparedTask } from './prepare.ts';
import { TaskLog } from './task-log.ts';

/** How long a task has to settle once it is aborted. After that it is left to itself. */
const SETTLE_MS = 15_000;
const UNWATCHED_MS = 25;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

class Cancelled extends Error {}

type Ending = { output: unknown } | { error: unknown };

/** One try of a task whose row it has claimed. Each write checks that the claim is still its own. */
export class Attempt {
  readonly #workspace: Workspace;
  readonly #prepared: PreparedTask;
  readonly #claim: Claim;
  readonly #abort = new AbortController();
  /** Credentials that the flow wrote out itself. It may get them back, but they stay out of logs and errors. */
  readonly #written = new Masker();
  readonly #log: TaskLog;
  #state: Json;

  constructor(workspace: Workspace, prepared: PreparedTask, claim: Claim) {
    this.#workspace = workspace;
    this.#prepared = prepared;
    this.#claim = claim;
    this.#state = prepared.sealed.state ?? null;
    this.#log = new TaskLog(workspace, claim.row, (text) => this.#maskText(text));
  }

  /** Whether its work goes on without this worker, so that a shutdown need not wait for it. */
  get canDetach(): boolean {
    const { admitted, input } = this.#prepared;
    return this.#state !== null && Boolean(admitted?.task.isRepeatable(input, this.#state));
  }

  shutDown(): void {
    this.#abort.abort(new Shutdown('The worker is stopping'));
  }

  /** Runs the task and writes what came of it. `giveUp` ends the trying to write through an outage of the store. */
  async run(giveUp: AbortSignal, synced: Synced): Promise<void> {
    const done = new AbortController();
    // Most tasks are over before a look at their row would be worth its cost.
    const delay = this.#claim.row.status === 'CANCELLING' ? 0 : UNWATCHED_MS;
    const watch = setTimeout(() => void this.#watchRow(done.signal), delay);
    const { refusal } = this.#prepared;
    const ending = refusal ? { error: refusal } : await this.#act(done.signal);
    clearTimeout(watch);
    done.abort(null);
    const lines = await this.#log.close();
    const finish = (tables: Tables, row: ExecutionHead) => this.#finish(tables, row, ending, lines);
    await persist(() => this.#ifStillClaimed(finish, synced), giveUp);
  }

  async #act(done: AbortSignal): Promise<Ending> {
    const { admitted, request } = this.#prepared;
    const { task } = admitted as NonNullable<typeof admitted>;
    const { signal } = this.#abort;
    for (const credential of credentialsIn(task, request.input)) this.#written.add(credential);

    const timeoutMs = request.options.timeoutMs ?? parseDuration(task.defaultTimeout);
    const timeOut = () =>
      this.#abort.abort(new TimeoutExceededError(`${task.type} timed out after ${formatDuration(timeoutMs)}`));
    let timer: NodeJS.Timeout | undefined;
    const wait = (left: number) => {
      const then = left > LONGEST_TIMER_MS ? () => wait(left - LONGEST_TIMER_MS) : timeOut;
      timer = setTimeout(then, Math.min(left, LONGEST_TIMER_MS));
    };
    wait(timeoutMs);
    const overdue = once(signal, 'abort').then(() => sleep(SETTLE_MS, undefined, { signal: done }));
    try {
      const output = await Promise.race([
        this.#throughFeatures((input, context) => task.run(input, context)),
        overdue.then(() => signal.throwIfAborted()),
      ]);
      const masked = this.#prepared.secrets.masker.value(task.output.parse(output));
      assertValueLimits(masked, `The output of ${task.type}`);
      return { output: masked };
    } catch (error) {
      return { error: signal.aborted ? withOutputOf(error, signal.reason) : error };
    } finally {
      clearTimeout(timer);
    }
  }

  #throughFeatures(run: RunTask): Promise<unknown> {
    const workspace = this.#workspace;
    const { actor, secrets, lineage, admitted } = this.#prepared;
    const connector = admitted?.connector?.name;
    const attempt = { workspace, tables: workspace.store.read, actor, secrets, connector, caller: lineage.parent };
    const wrapped = workspace.features.reduceRight<RunTask>(
      (next, { aroundTask }) =>
        aroundTask ? (input, context) => aroundTask({ ...attempt, input, context }, next) : next,
      run,
    );
    return wrapped(this.#prepared.input, this.#context());
  }

  #context(): TaskContext {
    const { row, resumed } = this.#claim;
    const { actor, secrets, sealed } = this.#prepared;
    return {
      executionId: row.id,
      attempt: row.attempt,
      signal: this.#abort.signal,
      state: this.#state,
      resumed,
      log: (level, message) => this.#log.add(level, message),
      addSecret: (value) => (secrets.masker.isEmpty ? this.#written : secrets.masker).add(value),
      files: taskFiles(this.#workspace, actor, secrets.masker, row.attempt),
      network: this.#workspace.networkPolicy(secrets.limits),
      saveState: async (state) => {
        const text = this.#workspace.keys.sealJson({ ...sealed, state }, row.id);
        const save = () =>
          this.#ifStillClaimed((tables, current) => tables.executions.update(current, { sealed: text }));
        if (!(await persist(save, this.#abort.signal))) throw new Shutdown('The attempt no longer holds its task');
        this.#state = state;
      },
    };
  }

  /** A cancel travels by the change feed. Temporal's own would come late, and look like a shutdown. */
  async #watchRow(done: AbortSignal): Promise<void> {
    const { id, attempt } = this.#claim.row;
    const isOver = (row: ExecutionHead) => row.attempt !== attempt || row.status === 'CANCELLING';
    const row = await persist(() => watchExecution(this.#workspace.store, id, done, isOver), done).catch(
      () => undefined,
    );
    if (done.aborted) return;
    const isSuperseded = row && !isEnded(row.status) && row.attempt !== attempt;
    this.#abort.abort(isSuperseded ? new Shutdown('Another attempt has taken over') : new Cancelled('Cancelled'));
  }

  #ifStillClaimed(work: (tables: Tables, row: ExecutionHead) => Promise<unknown>, synced?: Synced): Promise<boolean> {
    const { id, rootId, attempt } = this.#claim.row;
    return this.#workspace.store.transaction(async (tables) => {
      const row = await tables.executions.locked(id, rootId);
      if (!row || row.attempt !== attempt || row.owner === null) return false;
      await work(tables, row);
      return true;
    }, synced);
  }

  async #finish(tables: Tables, row: ExecutionHead, ending: Ending, lines: NewLogLine[]): Promise<unknown> {
    const end = (outcome: Outcome) => endExecution({ tables, workspace: this.#workspace }, row, outcome, 'itself');
    await tables.logs.append(row, lines);
    // An effect that happened is reported as such, even if a cancel came meanwhile.
    if ('output' in ending) return end({ status: 'ENDED_SUCCESS', output: ending.output });
    if (ending.error instanceof Shutdown) return tables.executions.update(row, { owner: null });

    const output = this.#partialOutput(ending.error);
    if (row.status === 'CANCELLING') return end({ ...(row.details.stop ?? cancelled('Cancelled')), output });

    const cause = explained(ending.error);
    const error = this.#written.value(this.#prepared.secrets.masker.value(toErrorRecord(cause)));
    const { retry } = this.#prepared.request.options;
    const failures = (row.details.failures ?? 0) + 1;
    const isRetryable = cause instanceof TaskError ? cause.retryable : cause instanceof TimeoutExceededError;
    if (!retry || failures >= retry.tries || !isRetryable)
      return end({ status: 'ENDED_ERROR', error: { ...error, name: cause.name }, output });

    const wait = Math.max(retryDelay(retry, failures), (cause instanceof TaskError && cause.retryAfterMs) || 0);
    const statusMessage = `Try ${failures} of ${retry.tries} failed, and the next is in ${formatDuration(wait)}: ${error.message}`;
    await tables.logs.append(row, [{ time: Date.now(), level: 'warn', message: statusMessage }]);
    const details = { ...row.details, failures, retryAt: Date.now() + wait };
    return tables.executions.update(row, { status: 'WAITING', statusMessage, owner: null, details });
  }

  #partialOutput(error: unknown): unknown {
    const output = this.#prepared.secrets.masker.value(Reflect.get(Object(error), 'output'));
    try {
      assertValueLimits(output, 'The output');
      return output;
    } catch {
      return undefined;
    }
  }

  #maskText(text: string): string {
    return this.#written.text(this.#prepared.secrets.masker.text(text));
  }
}

/** The reason of the abort, with what the task had gathered until then. */
function withOutputOf(error: unknown, reason: Error): Error {
  return Object.assign(reason, { output: Reflect.get(Object(error), 'output') });
}

function explained(error: unknown): StepwellError {
  if (error instanceof StepwellError) return error;
  return new TaskError(toErrorRecord(error).message, { code: 'UNEXPECTED', retryable: true });
}
