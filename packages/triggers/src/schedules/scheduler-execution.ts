import { isEnded, StepwellError } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import {
  actorOfIdentity,
  cancelled,
  forceEnd,
  type Ledger,
  programOfRecord,
  SYSTEM,
  saveRecord,
  startFlow,
} from '@stepwell/workspace';
import { configure, extentHash, policyOf, timingHash } from './config.ts';
import { inputOf, iso, type SchedulerInput, type Standing, saveState } from './state.ts';

/*
 * Starting and stopping the scheduler execution of a schedule that is locked. The state names the one that may fire,
 * and changes in the same transaction, so there are never two.
 */

const ENDED_SCHEDULERS_KEPT = 10;
const LARGEST_TREE_REMOVED = 200;

/** Saves the state. If the start is refused, the state says why, and the repair service tries again. */
export async function startScheduler(ledger: Ledger, standing: Standing, startAt?: number): Promise<void> {
  const { schedule, state } = standing;
  try {
    const { scheduler, config } = await configure(ledger, schedule.spec);
    const { maxIterations } = policyOf(config);
    if (state.runs >= maxIterations)
      return await finish(ledger, standing, `It has reached its maxIterations of ${maxIterations}`, config);

    const timing = timingHash(schedule.spec, config);
    if (timing !== state.timing) Object.assign(state, { timing, activeSince: Date.now() });
    const input: SchedulerInput = {
      schedule: schedule.name,
      flow: schedule.spec.flow,
      config,
      iteration: state.runs + 1,
      lastTick: state.lastTick === null ? null : iso(state.lastTick),
      activeSince: iso(state.activeSince),
    };
    const actor = await actorOfIdentity(ledger.tables, schedule);
    const flow = { ...programOfRecord(scheduler), project: schedule.project };
    // It acts for the schedule, and so has all of its roles. What it starts gets those that propagate.
    const request = { flow, input, startAt, name: schedule.name, roles: schedule.spec.roles };
    state.executionId = (await startFlow({ ...ledger, actor }, request)).execution.id;
  } catch (error) {
    if (!(error instanceof StepwellError)) throw error;
    Object.assign(state, { executionId: null, problem: `The scheduler cannot start: ${error.message}` });
  }
  await saveState(ledger, standing);
}

/** Ends it at once, so that it takes no further step. The runs that it has started go on. */
export async function stopScheduler(ledger: Ledger, standing: Standing, reason: string): Promise<void> {
  const { executionId } = standing.state;
  standing.state.executionId = null;
  // First, so that its end starts no successor.
  await saveState(ledger, standing);
  const execution = executionId === null ? undefined : await ledger.tables.executions.locked(executionId);
  if (!execution || isEnded(execution.status)) return;
  await detachRuns(ledger, execution, (await inputOf(ledger, execution.id)).flow);
  await forceEnd(ledger, execution, cancelled(reason));
  await keepAmongEnded(ledger, standing, execution.id);
  await saveState(ledger, standing);
}

/** The schedule disables itself. */
export async function finish(ledger: Ledger, standing: Standing, reason: string, config: unknown): Promise<void> {
  const { schedule, state } = standing;
  const finished = { reason: reason.slice(0, 2000), config: extentHash(schedule.spec, config) };
  Object.assign(state, { enabled: false, executionId: null, problem: null, finished });
  await saveState(ledger, standing);
  const { type, id, name, bundle, source } = schedule;
  await saveRecord({ ...ledger, actor: { ...SYSTEM, type, id, name } }, ledger.workspace.recordType(type), {
    mode: 'update',
    selector: id,
    fields: { enabled: false },
    keeper: { bundle, source },
  });
}

/** Removes the oldest to make room, unless a run is part of its tree. That one is left to retention. */
export async function keepAmongEnded({ tables }: Ledger, { state }: Standing, executionId: string): Promise<void> {
  state.ended.push(executionId);
  for (const id of state.ended.splice(0, state.ended.length - ENDED_SCHEDULERS_KEPT)) {
    const tree = await tables.executions.list({ where: { rootId: [id] }, limit: LARGEST_TREE_REMOVED });
    const isNeeded = tree.some(({ type, endedAt }) => type === 'FLOW' || endedAt === null);
    // Something in its inbox means that its workflow is still to be ended.
    const isBeingEnded = (await tables.inbox.unsignalled({ executionId: id, limit: 1 })).length > 0;
    if (!isNeeded && !isBeingEnded && tree.length < LARGEST_TREE_REMOVED)
      await tables.retention.removePartOf(id, LARGEST_TREE_REMOVED);
  }
}

async function detachRuns(ledger: Ledger, parent: ExecutionHead, flow: string): Promise<void> {
  for (const child of await ledger.tables.executions.attachedChildren(parent.id)) {
    if (child.flow === flow) await ledger.tables.executions.update(child, { detached: true });
    else if (child.type === 'FLOW') await detachRuns(ledger, child, flow);
  }
}
