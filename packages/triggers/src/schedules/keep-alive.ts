import { setTimeout as sleep } from 'node:timers/promises';
import { isEnded } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import type { Ledger, Scope, Workspace } from '@stepwell/workspace';
import { fieldsOf } from './config.ts';
import { finish, keepAmongEnded, startScheduler, stopScheduler } from './scheduler-execution.ts';
import { inputOf, lockIfCurrent, lockSchedule } from './state.ts';

/* While a schedule is enabled it has one scheduler execution, which the transaction that ends the last one stores. */

const AFTER_FAILURE_MS = 60_000;
/** The least time between two starts of a scheduler whose ticks do not set its pace. */
const PACE_MS = 1000;
const REPAIR_EVERY_MS = 10_000;

/** Makes a schedule's scheduler execution match its record, its setting and its scheduler as they now are. */
export async function applyChange(scope: Scope, scheduleId: string, reason: string): Promise<void> {
  const standing = await lockSchedule(scope, scheduleId);
  if (!standing) return;
  const { schedule, state } = standing;
  const enabled = schedule.spec.enabled && schedule.deletedAt === null;
  // What was due while it was disabled is not caught up, and one that had finished counts anew.
  if (enabled && !state.enabled) Object.assign(state, { timing: '', finished: null }, state.finished && { runs: 0 });
  Object.assign(state, { enabled, problem: null });
  // A scheduler that edits its own setting ends itself, and would otherwise spin.
  const isOwnDoing = scope.actor.rootId === state.executionId;
  await stopScheduler(scope, standing, reason);
  if (enabled) await startScheduler(scope, standing, isOwnDoing ? Date.now() + PACE_MS : undefined);
}

export async function startSuccessor(ledger: Ledger, ended: ExecutionHead): Promise<void> {
  const standing = ended.type === 'SCHEDULER' ? await lockIfCurrent(ledger, ended) : undefined;
  if (!standing) return;
  const { state } = standing;
  await keepAmongEnded(ledger, standing, ended.id);
  if (ended.status !== 'ENDED_SUCCESS') {
    const fate = ended.status === 'ENDED_ERROR' ? 'failed' : 'was cancelled';
    state.problem = `The scheduler ${fate}: ${ended.statusMessage}`.slice(0, 2000);
    return startScheduler(ledger, standing, Date.now() + AFTER_FAILURE_MS);
  }

  state.problem = null;
  const input = await inputOf(ledger, ended.id);
  const { finished } = fieldsOf((await ledger.tables.executions.values(ended.id, ['output'])).output);
  if (typeof finished === 'string') return finish(ledger, standing, finished, input.config);
  const isPaced = (state.lastTick ?? 0) - Date.parse(input.lastTick ?? '1970-01-01') >= PACE_MS;
  const began = Math.max(ended.createdAt, ended.details.startAt ?? 0);
  await startScheduler(ledger, standing, isPaced ? undefined : began + PACE_MS);
}

/** Starts the schedulers that are missing, as after a start that was refused. Gives the function that stops it. */
export function repairSchedules(workspace: Workspace): () => Promise<void> {
  const { store, logger } = workspace;
  const stopping = new AbortController();
  const { signal } = stopping;
  const running = (async () => {
    while (!signal.aborted) {
      try {
        for (const id of await store.read.schedules.unattended())
          if (!signal.aborted) await store.transaction((tables) => repair({ tables, workspace }, id));
      } catch (error) {
        logger.warn({ error }, 'Could not start the missing schedulers; it will be tried again');
      }
      await sleep(REPAIR_EVERY_MS, undefined, { signal }).catch(() => undefined);
    }
  })();
  return () => {
    stopping.abort();
    return running;
  };
}

async function repair(ledger: Ledger, scheduleId: string): Promise<void> {
  const standing = await lockSchedule(ledger, scheduleId);
  if (!standing?.state.enabled) return;
  const { executionId } = standing.state;
  const execution = executionId === null ? undefined : await ledger.tables.executions.head(executionId);
  if (execution && !isEnded(execution.status)) return;
  standing.state.problem = null;
  await startScheduler(ledger, standing);
}
