import { setTimeout as sleep } from 'node:timers/promises';
import { isEnded } from '@stepwell/model';
import type { Change } from '@stepwell/store';
import { endExecution, hasWorkflow, type Workspace } from '@stepwell/workspace';
import { LRUCache } from 'lru-cache';
import { enforceDeadline } from './deadlines.ts';
import { KeyedQueue } from './keyed-queue.ts';
import type { Workflows } from './workflows.ts';

const SWEEP_MS = 1000;
const BATCH = 200;
/** Every so many sweeps, Temporal is asked which workflows have ended without their rows. */
const SWEEPS_PER_AUDIT = 5;
/** How many rows each audit also checks one by one, for a workflow that Temporal has lost altogether. */
const SPOT_CHECKS = 10;
/** Temporal's lists lag behind its workflows. */
const LIST_LAG_MS = 30_000;

/**
 * Makes Temporal match the store. The change feed gives it most work at once; a sweep finds what a crash or an outage
 * left undone. All of it is harmless to repeat, so every server runs one.
 */
export class Reconciler {
  readonly #workspace: Workspace;
  readonly #workflows: Workflows;
  readonly #starts = this.#queue(16, 'start', (id) => this.#start(id));
  readonly #wakes = this.#queue(16, 'wake', (id) => this.#wake(id));
  readonly #checks = this.#queue(2, 'check', (id) => this.#check(id));
  readonly #deadlines = this.#queue(4, 'time out', (id) => enforceDeadline(this.#workspace, id));
  /** Started, but still queued because no worker has got to them. */
  readonly #started = new LRUCache<string, true>({ max: 20_000, ttl: 30_000 });
  readonly #stopping = new AbortController();
  #cursors = { ready: 0, started: 0, abortedSince: 0 };
  #sweeping?: Promise<void>;
  #unsubscribe?: () => void;

  constructor(workspace: Workspace, workflows: Workflows) {
    this.#workspace = workspace;
    this.#workflows = workflows;
  }

  start(): void {
    this.#unsubscribe = this.#workspace.store.feed.subscribe((change, isRemote) => isRemote || this.#hear(change));
    this.#sweeping = this.#sweepUntilStopped();
  }

  async stop(): Promise<void> {
    this.#unsubscribe?.();
    this.#stopping.abort();
    await this.#sweeping;
    await Promise.all([this.#starts, this.#wakes, this.#checks, this.#deadlines].map((queue) => queue.stop()));
  }

  #hear(change: Change): void {
    if (change.topic === 'inbox') this.#wakes.add(change.id);
    else if (change.topic === 'execution' && change.status === 'QUEUED') this.#starts.add(change.id);
  }

  async #start(id: string): Promise<void> {
    const execution = await this.#workspace.store.read.executions.get(id);
    if (execution?.status !== 'QUEUED' || execution.held || !hasWorkflow(execution) || this.#started.has(id)) return;
    if (!(await this.#workflows.start(execution))) this.#checks.add(id);
    this.#started.set(id, true);
    // A cancel that came meanwhile found no workflow to end.
    const now = await this.#workspace.store.read.executions.head(id);
    if (now?.status === 'ENDED_CANCELLED' || now?.status === 'ENDED_ERROR') await this.#workflows.terminate(id);
  }

  async #wake(id: string): Promise<void> {
    const { store } = this.#workspace;
    const [unread] = await store.read.inbox.unsignalled({ executionId: id, limit: 1 });
    if (!unread) return;
    const execution = await store.read.executions.head(id);
    if (!execution || isEnded(execution.status)) {
      await this.#workflows.terminate(id);
      return store.transaction((tables) => tables.inbox.clear(id));
    }
    // One that is held has no workflow yet. It is started as its row says, and its next message wakes it.
    if (execution.held || (await this.#workflows.wake(id)))
      await store.transaction((tables) => tables.inbox.markSignalled(id, unread.number));
    else if (execution.status !== 'QUEUED') this.#checks.add(id);
  }

  /** Ends the row of an execution whose workflow has ended without doing so. */
  async #check(id: string): Promise<void> {
    const workspace = this.#workspace;
    const before = await workspace.store.read.executions.head(id);
    const fate = before && !isEnded(before.status) ? await this.#workflows.fateOf(id) : undefined;
    if (!fate) return;
    await workspace.store.transaction(async (tables) => {
      const execution = await tables.executions.locked(id);
      if (execution && !isEnded(execution.status))
        await endExecution({ tables, workspace }, execution, fate, 'outside');
    });
  }

  async #sweepUntilStopped(): Promise<void> {
    const { signal } = this.#stopping;
    for (let sweeps = 1; !signal.aborted; sweeps++) {
      try {
        await this.#sweep();
        if (sweeps % SWEEPS_PER_AUDIT === 0) await this.#audit();
      } catch (error) {
        this.#workspace.logger.warn({ error }, 'The reconciler could not finish a sweep');
      }
      await sleep(SWEEP_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  async #sweep(): Promise<void> {
    const { executions, inbox } = this.#workspace.store.read;
    for (const { id, deadline } of await executions.pastDeadline(Date.now() + SWEEP_MS, BATCH)) {
      const enforce = () => this.#stopping.signal.aborted || this.#deadlines.add(id);
      setTimeout(enforce, Math.max(0, (deadline ?? 0) - Date.now()) + 1).unref();
    }
    for (const { executionId } of await inbox.unsignalled({ limit: BATCH })) {
      if (!this.#wakes.has(executionId)) this.#wakes.add(executionId);
    }
    if (this.#starts.size >= BATCH) return;
    for (const { id } of await this.#nextPage('ready', BATCH)) if (!this.#starts.has(id)) this.#starts.add(id);
  }

  async #audit(): Promise<void> {
    const now = Date.now();
    for (const { id } of await this.#nextPage('started', SPOT_CHECKS)) this.#checks.add(id);
    for (const id of await this.#workflows.abortedSince(this.#cursors.abortedSince)) this.#checks.add(id);
    this.#cursors.abortedSince = now - LIST_LAG_MS;
  }

  /** Goes round all such executions, a page at a time. */
  async #nextPage(which: 'ready' | 'started', limit: number) {
    const page = await this.#workspace.store.read.executions.withWorkflow(which, {
      after: this.#cursors[which],
      limit,
    });
    this.#cursors[which] = page.length < limit ? 0 : (page.at(-1)?.seq ?? 0);
    return page;
  }

  #queue(concurrency: number, deed: string, work: (id: string) => Promise<void>): KeyedQueue {
    return new KeyedQueue(concurrency, (executionId) =>
      work(executionId).catch((error) => {
        this.#workspace.logger.warn({ executionId, error }, `Could not ${deed} an execution; it will be tried again`);
      }),
    );
  }
}
