import { ConflictError, StepwellError, withoutSignatures } from '@stepwell/model';
import type { ExecutionHead, Tick } from '@stepwell/store';
import {
  type Call,
  type CallScope,
  cancelled,
  defineCall,
  maintenanceOf,
  type NewExecution,
  referenceTo,
  requestStop,
  type Scope,
  startFlow,
} from '@stepwell/workspace';
import { z } from 'zod';
import { fieldsOf, type Policy, policyOf } from './config.ts';
import { inputOf, iso, lockIfCurrent, recordTick, type Standing } from './state.ts';

/** A tick that is later than this has been missed, though the server was up. */
const MISSED_AFTER_MS = 60_000;
const LONGEST_QUEUE = 1000;

interface Due {
  time: number;
  isMissed: boolean;
  input: unknown;
}

/** `self.tick`. `upSince` is when this server started: a tick from before then has been missed. */
export function tickCall(upSince: number): Call {
  return defineCall({
    args: z.object({ time: z.iso.datetime(), input: z.unknown().optional(), skip: z.string().optional() }),
    mode: 'write',
    isHeldByPause: true,
    async run(scope, { skip, ...given }): Promise<Tick> {
      const standing = await lockIfCurrent(scope, scope.execution);
      if (!standing) throw new ConflictError("Only a schedule's running scheduler can call self.tick");
      const time = Date.parse(given.time);
      const { lastTick } = standing.state;
      if (lastTick !== null && time <= lastTick) {
        const reason = `The schedule is at ${iso(lastTick)} already`;
        return {
          scheduledAt: iso(time),
          recordedAt: iso(Date.now()),
          result: 'skipped',
          reason,
          iteration: null,
          executionId: null,
        };
      }

      const { config } = await inputOf(scope, scope.execution.rootId);
      const policy = policyOf(config);
      const isMissed = time < upSince || Date.now() - time > MISSED_AFTER_MS;
      const missed = isMissed && policy.catchUp === 'none' ? 'Missed, and catchUp is none' : undefined;
      const reason = skip ?? missed ?? (await hindrance(scope, standing, policy));
      const input = withoutSignatures(given.input === undefined ? fieldsOf(config).input : given.input);
      const outcome =
        reason === undefined ? await startRun(scope, standing, policy, { time, isMissed, input }) : { reason };
      return recordTick(scope, standing, time, outcome);
    },
  });
}

/** A scheduler that starts its flow as a child has ticked too: the run counts, and what would skip a tick ends it. */
export async function countChildRun(scope: Scope, child: ExecutionHead): Promise<void> {
  const standing = child.parentId === null ? undefined : await lockIfCurrent(scope, child);
  if (!standing || child.flow !== standing.schedule.spec.flow) return;
  // A run that calls its own flow is no further tick.
  const parent = await scope.tables.executions.head(String(child.parentId));
  if (parent?.flow === child.flow) return;

  const reason = await hindrance(scope, standing, policyOf((await inputOf(scope, child.rootId)).config));
  const outcome = reason === undefined ? { executionId: child.id } : { reason };
  const { scheduledAt, iteration } = await recordTick(scope, standing, Date.now(), outcome);
  if (iteration === null) return requestStop(scope, child, cancelled(`Skipped: ${reason}`));
  await scope.tables.executions.update(child, {
    details: { ...child.details, tick: { scheduledAt, iteration } },
  });
}

async function hindrance({ tables }: Scope, { state }: Standing, policy: Policy): Promise<string | undefined> {
  if (state.runs >= policy.maxIterations) return `It has reached its maxIterations of ${policy.maxIterations}`;
  return (await maintenanceOf(tables)).enabled ? 'Maintenance mode is on' : undefined;
}

/** The run is the root of its own tree, so nothing that happens to the scheduler reaches it. */
async function startRun(scope: CallScope, { schedule, state }: Standing, policy: Policy, due: Due) {
  const { time, isMissed, input } = due;
  const { overlap, catchUp } = policy;
  const { executions, schedules } = scope.tables;
  const active = overlap === 'allow' ? [] : await schedules.activeRuns(schedule.id, LONGEST_QUEUE);
  const [previous] = active;
  if (previous !== undefined && overlap === 'skip') {
    // Ticks that are caught up come all at once, and would all be skipped for the first of them.
    const isCaughtUp = catchUp === 'all' && (isMissed || ((await executions.head(previous))?.createdAt ?? 0) > time);
    if (!isCaughtUp) return { reason: `The previous run, ${previous}, has not ended` };
  }
  if (active.length >= LONGEST_QUEUE) return { reason: `${LONGEST_QUEUE} runs are queued already` };

  const tick = { scheduledAt: iso(time), iteration: state.runs + 1 };
  const started = await startFlow(
    { ...scope, actor: { ...scope.actor, ...referenceTo(schedule) } },
    {
      flow: schedule.spec.flow,
      input,
      // One that has not begun ends as soon as it is replaced, so it is the oldest that may still be cleaning up.
      startAfter: overlap === 'replace' ? active.at(-1) : previous,
      uniqueKey: JSON.stringify(['schedule', schedule.id, time]),
      adjust: (row): NewExecution => ({ ...row, details: { ...row.details, tick } }),
    },
  ).catch((error) => {
    if (!(error instanceof StepwellError)) throw error;
    return error;
  });
  if (started instanceof Error) return { reason: `The flow cannot start: ${started.message}` };

  const executionId = started.execution.id;
  for (const id of overlap === 'replace' ? active : []) {
    const replaced = await executions.locked(id, id);
    if (replaced) await requestStop(scope, replaced, cancelled(`Replaced by execution ${executionId}`));
  }
  return { executionId };
}
