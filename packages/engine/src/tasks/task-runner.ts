import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { isEnded, Shutdown } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { resultFor, type Workspace, watchExecution } from '@stepwell/workspace';
import type { Presence } from '../presence.ts';
import type { TaskAnswer, TaskEnd, TaskOrder } from '../runtime-v1/contract.ts';
import { Attempt } from './attempt.ts';
import { claimTask } from './claim.ts';
import { idOf, prepareTask } from './prepare.ts';

/**
 * Runs this worker's tasks. An attempt does not belong to the activity that began it: if Temporal loses track of that
 * one, or the flow rolls over, the next activity for the task joins the attempt that is running.
 */
export class TaskRunner {
  readonly #workspace: Workspace;
  readonly #presence: Presence;
  readonly #group: string;
  readonly #answers = new Map<string, Promise<TaskAnswer | undefined>>();
  readonly #attempts = new Set<Attempt>();
  readonly #stopping = new AbortController();
  readonly #stopped = new AbortController();

  constructor(workspace: Workspace, presence: Presence, group: string) {
    this.#workspace = workspace;
    this.#presence = presence;
    this.#group = group;
    // Each waiting task listens to these.
    setMaxListeners(0, this.#stopping.signal, this.#stopped.signal);
  }

  /** Aborts when the worker begins to shut down. */
  get stopping(): AbortSignal {
    return this.#stopping.signal;
  }

  async run(order: TaskOrder): Promise<TaskAnswer> {
    for (;;) {
      const answer = await this.#join(order, false);
      if (!answer) continue;
      // It may be from an attempt that began as a quick read.
      await this.#workspace.store.sync();
      return answer;
    }
  }

  /**
   * Undefined, with nothing done, unless the task is safe to repeat and belongs to this worker's group.
   * The caller syncs the store before it makes the answer durable anywhere else.
   */
  async runIfRepeatable(order: TaskOrder): Promise<TaskEnd | undefined> {
    const answer = await this.#join(order, true);
    return answer && 'taskQueue' in answer ? undefined : answer;
  }

  /** Starts no more attempts, and gives the running ones until `milliseconds` to finish or detach. */
  async drain(milliseconds: number): Promise<void> {
    this.#stopping.abort(new Shutdown('The worker is stopping'));
    const deadline = Date.now() + milliseconds;
    while (this.#answers.size > 0) {
      const isLate = Date.now() >= deadline;
      for (const attempt of this.#attempts) if (isLate || attempt.canDetach) attempt.shutDown();
      if (isLate) this.#stopped.abort();
      await sleep(20);
    }
  }

  #join(order: TaskOrder, onlyIfRepeatable: boolean): Promise<TaskAnswer | undefined> {
    const id = idOf(order);
    const answer =
      this.#answers.get(id) ?? this.#answer(order, onlyIfRepeatable).finally(() => this.#answers.delete(id));
    this.#answers.set(id, answer);
    return answer;
  }

  async #answer(order: TaskOrder, onlyIfRepeatable: boolean): Promise<TaskAnswer | undefined> {
    const workspace = this.#workspace;
    const { store } = workspace;
    for (;;) {
      const row = await store.read.executions.head(idOf(order));
      if (row && isEnded(row.status)) return { result: await resultFor({ tables: store.read, workspace }, row) };
      const retryAt = row?.status === 'WAITING' ? row.details.retryAt : undefined;
      if (retryAt !== undefined && retryAt > Date.now()) return { retryAt };
      this.#stopping.signal.throwIfAborted();
      if (row && (await this.#presence.isAliveElsewhere(row.owner))) {
        await this.#waitForOwner(row);
        continue;
      }

      const prepared = await prepareTask(workspace, order, row, this.#group);
      const { admitted, input } = prepared;
      if (onlyIfRepeatable && !(input !== undefined && admitted?.task.isRepeatable(input, null))) return undefined;
      // The use of a secret is on record before the secret leaves.
      const synced = onlyIfRepeatable && prepared.secrets.isEmpty ? 'later' : 'now';
      const claim = await workspace.write(
        prepared.caller,
        (scope) => claimTask(scope, prepared, row, this.#presence),
        synced,
      );
      if (claim === 'changed') continue;
      if (!('row' in claim)) return claim;
      const attempt = new Attempt(workspace, prepared, claim);
      this.#attempts.add(attempt);
      await attempt
        .run(this.#stopped.signal, onlyIfRepeatable ? 'later' : 'now')
        .finally(() => this.#attempts.delete(attempt));
    }
  }

  async #waitForOwner({ id, owner }: ExecutionHead): Promise<void> {
    const isFree = async (row: ExecutionHead) => row.owner !== owner || !(await this.#presence.isAliveElsewhere(owner));
    await watchExecution(this.#workspace.store, id, this.#stopping.signal, isFree);
  }
}
