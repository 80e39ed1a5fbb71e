import type { ExecutionHead, ScheduleState, Tick } from '@stepwell/store';
import { type Ledger, openRecord } from '@stepwell/workspace';
import type { Schedule, ScheduleSpec } from './schedule-spec.ts';

export const TICKS_KEPT = 500;

/** What a scheduler is started with. */
export interface SchedulerInput {
  schedule: string;
  flow: string;
  config: unknown;
  /** The number of the run that it is to start, from 1. */
  iteration: number;
  lastTick: string | null;
  activeSince: string;
}

/** A schedule under its lock. Change `state`, and then save it. */
export interface Standing {
  schedule: Schedule;
  state: ScheduleState;
}

export const iso = (time: number) => new Date(time).toISOString();

const NEW: ScheduleState = {
  enabled: false,
  executionId: null,
  runs: 0,
  ticks: 0,
  lastTick: null,
  activeSince: 0,
  timing: '',
  problem: null,
  finished: null,
  ended: [],
};

export async function stateOf({ tables }: Pick<Ledger, 'tables'>, scheduleId: string): Promise<ScheduleState> {
  return (await tables.schedules.state(scheduleId)) ?? structuredClone(NEW);
}

/** Undefined once it has been purged. A scheduler's tree is locked before its schedule, here as when it ticks. */
export async function lockSchedule(ledger: Ledger, id: string): Promise<Standing | undefined> {
  const { tables } = ledger;
  // The one that was waited for may have ended meanwhile, and have a successor.
  for (let locked: string | null = null; ; ) {
    const { executionId } = await stateOf(ledger, id);
    if (executionId === null || executionId === locked) break;
    await tables.lock(`tree:${executionId}`);
    locked = executionId;
  }
  await tables.lock(`schedule:${id}`);
  const record = await tables.records.byId(id);
  return record && { schedule: openRecord<ScheduleSpec>(ledger, record), state: await stateOf(ledger, id) };
}

/** The schedule that this execution's tree works for, if its root is the one scheduler execution that may fire. */
export async function lockIfCurrent(ledger: Ledger, execution: ExecutionHead): Promise<Standing | undefined> {
  if (execution.triggerType !== 'schedule') return undefined;
  // Looked at before the lock too, so that the steps of a scheduled run never wait for it.
  if ((await stateOf(ledger, execution.triggerId)).executionId !== execution.rootId) return undefined;
  const standing = await lockSchedule(ledger, execution.triggerId);
  return standing?.state.executionId === execution.rootId ? standing : undefined;
}

export function saveState({ tables }: Ledger, { schedule, state }: Standing): Promise<void> {
  return tables.schedules.setState(schedule.id, state);
}

export async function inputOf({ tables }: Ledger, schedulerId: string): Promise<SchedulerInput> {
  return (await tables.executions.values(schedulerId, ['input'])).input as unknown as SchedulerInput;
}

/** Moves the schedule on to this tick, and saves it. */
export async function recordTick(
  ledger: Ledger,
  standing: Standing,
  time: number,
  outcome: { executionId: string } | { reason: string },
): Promise<Tick> {
  const { schedule, state } = standing;
  const times = { scheduledAt: iso(time), recordedAt: iso(Date.now()) };
  const tick: Tick =
    'reason' in outcome
      ? { ...times, result: 'skipped', reason: outcome.reason.slice(0, 2000), iteration: null, executionId: null }
      : { ...times, result: 'started', reason: null, iteration: ++state.runs, executionId: outcome.executionId };
  Object.assign(state, { lastTick: Math.max(time, state.lastTick ?? time), ticks: state.ticks + 1, problem: null });
  await ledger.tables.schedules.addTick(schedule.id, state.ticks, tick, TICKS_KEPT);
  await saveState(ledger, standing);
  return tick;
}
