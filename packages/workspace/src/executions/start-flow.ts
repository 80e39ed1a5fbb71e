import { createHash } from 'node:crypto';
import {
  assertValueLimits,
  ConflictError,
  isEnded,
  type Json,
  parseDuration,
  type RoleAssignment,
  valueAt,
} from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { assertAllowed, assertHolds } from '../access/actor.ts';
import { grantsFor } from '../access/roles.ts';
import { audit } from '../audit.ts';
import { judgeStart } from '../guardrails/deeds.ts';
import { insertReused } from '../retry/reuse.ts';
import type { Scope } from '../scope.ts';
import { admit, maintenanceOf, placeHolders, queueFullError } from './admission.ts';
import { cancelled, requestStop } from './lifecycle.ts';
import { assertDepth, type Lineage, type NewExecution, newExecution } from './new-execution.ts';
import { setPaused } from './pausing.ts';
import { type Program, type ProgramSource, programOf } from './program.ts';
import { reissueReferences } from './signatures.ts';

export interface StartRequest {
  flow: ProgramSource;
  /** Default: `{}`. */
  input?: unknown;
  name?: string;
  roles?: RoleAssignment[];
  /** How long it may run, if that is less than the flow allows. */
  timeoutMs?: number;
  /** It is held until this time. */
  startAt?: number;
  /** It is held until that execution has ended. */
  startAfter?: string;
  /** Starts it whatever the flow's concurrency limit and maintenance mode say. */
  force?: boolean;
  /** Whoever gives the same key again gets the first execution. It must be unique across all that start flows. */
  uniqueKey?: string;
  /** Refuses a key that comes again with another flow or input. */
  mustMatch?: boolean;
  lineage?: Lineage;
  /** If that execution succeeded, its result stands and nothing runs. */
  reuse?: string;
  /** Changes the row before it is stored. */
  adjust?(execution: NewExecution): NewExecution;
}

const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');

/** Accepts an execution: once its row commits, the engine sees to it that it runs. */
export async function startFlow(
  scope: Scope,
  request: StartRequest,
): Promise<{ execution: ExecutionHead; isNew: boolean }> {
  const program = await programOf(scope, request.flow);
  assertAllowed(scope.actor, 'create', { type: 'execution', project: program.project });
  if (request.force) await assertMayForce(scope, program);
  if (request.lineage) assertDepth(request.lineage);
  assertValueLimits(request.input, 'The input');

  const uniqueKey = request.uniqueKey === undefined ? null : sha256(request.uniqueKey);
  const requestHash = request.mustMatch ? sha256(JSON.stringify([request.flow, request.input])) : undefined;
  const earlier = uniqueKey && (await findEarlier(scope, uniqueKey, requestHash));
  if (earlier) return { execution: earlier, isNew: false };

  const drafted = await draft(scope, program, request);
  const keyed = { ...drafted, uniqueKey, details: { ...drafted.details, requestHash } };
  const adjusted = request.adjust?.(keyed) ?? keyed;
  const parent = request.lineage?.parent;
  const row = parent
    ? { ...adjusted, input: reissueReferences(scope.workspace.keys, adjusted.input, parent, adjusted) }
    : adjusted;
  const reused = request.reuse === undefined ? undefined : await insertReused(scope, row, request.reuse);
  if (reused) return { execution: reused, isNew: true };
  await judgeStart(scope, request, row);
  await makeRoom(scope, program, row);
  const execution = await admit(scope.tables, row);
  for (const { onAccepted } of scope.workspace.features) await onAccepted?.(scope, execution);
  // The parent had asked for it before it heard of its pause. A hook may have ended it already.
  const heir = parent?.details.paused && !execution.detached && (await scope.tables.executions.head(execution.id));
  if (heir && !isEnded(heir.status)) await setPaused(scope, heir, true);
  if (scope.actor.type === 'user') await audit(scope, 'run', { ...execution, type: 'execution' });
  return { execution, isNew: true };
}

async function draft(scope: Scope, program: Program, request: StartRequest): Promise<NewExecution> {
  const { schemas } = scope.workspace;
  const { lineage, startAt, startAfter, force } = request;
  const { type, project, flow, flowVersion, bundleHash, runtime, commit, concurrency, timeout } = program;
  const given = request.input === undefined ? {} : request.input;
  const { inputSchema } = program.schemas;
  const input = inputSchema
    ? await schemas.check(inputSchema, given, `The input of ${program.name} is not valid`)
    : given;

  const base = await newExecution(scope, lineage);
  const timeoutMs = Math.min(request.timeoutMs ?? Infinity, timeout ? parseDuration(timeout) : Infinity);
  const keyValue = concurrency?.key === undefined ? null : valueAt(input, concurrency.key);
  return {
    ...base,
    type,
    project,
    flow,
    flowVersion,
    bundleHash,
    name: request.name ?? program.name,
    grants: await grantsFor(scope, request.roles),
    input: input as Json,
    queueKey: concurrency ? sha256(JSON.stringify([program.id, keyValue])) : null,
    details: {
      ...base.details,
      runtime,
      commit,
      startAt,
      startAfter,
      queueLimit: concurrency?.limit,
      forced: force || undefined,
      timeoutMs: Number.isFinite(timeoutMs) ? timeoutMs : undefined,
    },
  };
}

/** Refuses, or cancels older executions, where a flow asks for that in place of queueing. */
async function makeRoom(scope: Scope, { concurrency }: Program, execution: NewExecution): Promise<void> {
  const { queueKey, details } = execution;
  const isDelayed = (details.startAt ?? 0) > Date.now();
  if (!concurrency || concurrency.whenFull === 'queue' || queueKey === null || details.forced || isDelayed) return;
  const running = await placeHolders(scope.tables, queueKey);
  if (running.length < concurrency.limit) return;
  if (concurrency.whenFull === 'refuse') throw queueFullError(execution);

  const waiting = (await scope.tables.waiters.list(`queue:${queueKey}`)).map(({ executionId }) => executionId);
  const active = running.filter(({ status }) => status !== 'CANCELLING').map(({ id }) => id);
  const older = [...active, ...waiting];
  // Those that wait go first, or the end of a running one would let them start.
  for (const id of older.slice(0, Math.max(0, older.length - concurrency.limit + 1)).reverse()) {
    const replaced = await scope.tables.executions.locked(id);
    if (replaced) await requestStop(scope, replaced, cancelled(`Replaced by execution ${execution.id}`));
  }
}

async function assertMayForce({ actor, tables }: Scope, { project }: Program): Promise<void> {
  assertAllowed(actor, 'update', { type: 'execution', project });
  if (!(await maintenanceOf(tables)).enabled) return;
  assertHolds(actor, [{ type: 'maintenance', operation: 'update' }], 'start a flow by force during maintenance');
}

async function findEarlier(
  { tables }: Scope,
  uniqueKey: string,
  requestHash?: string,
): Promise<ExecutionHead | undefined> {
  await tables.lock(`start:${uniqueKey}`);
  const earlier = await tables.executions.byUniqueKey(uniqueKey);
  if (earlier && requestHash && earlier.details.requestHash !== requestHash) {
    throw new ConflictError(
      `This Idempotency-Key was used for another flow or input, by execution ${earlier.id}. Give a new one`,
    );
  }
  return earlier;
}
