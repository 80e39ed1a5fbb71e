import { ConflictError, InvalidInputError, isEnded } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { z } from 'zod';
import { assertAllowed } from '../access/actor.ts';
import { auditExecution, loadExecution, requireExecution } from '../executions/present.ts';
import { type Program, programOf } from '../executions/program.ts';
import { startFlow } from '../executions/start-flow.ts';
import type { Feature } from '../feature.ts';
import { findRecord } from '../records/read.ts';
import { defineAction } from '../records/record-type.ts';
import type { Ledger, Scope } from '../scope.ts';
import { earlierSteps, type RetryLink, stepTowards } from './earlier-steps.ts';
import { asRetryOf, flowToEnter } from './reuse.ts';

const retryInput = z.strictObject({
  version: z.enum(['current', 'original']).default('current').describe('Which version of the flow runs'),
  from: z.string().optional().describe("A child's id, at any depth. It and all after it run again"),
  dryRun: z.boolean().default(false).describe('Lists what would be reused, and starts nothing'),
  force: z.boolean().default(false).describe("Starts it whatever the flow's concurrency limit says"),
});

export interface PlannedStep {
  id: string;
  label: string;
  /** How many child flows it lies in. */
  depth: number;
  plan: 'reuse' | 'enter' | 'run';
  reason?: string;
}

export const retrying: Feature = {
  executionActions: {
    retry: defineAction({
      description:
        'Starts a linked execution that reuses the steps which succeeded, and gives it. It also takes `read`, and the right to run the flow',
      input: retryInput,
      operation: 'update',
      mode: 'write',
      async run(scope, earlier: ExecutionHead, { version, from: given, dryRun, force }) {
        const from = given?.toLowerCase();
        await assertRetryable(scope, earlier, from);
        const program = await programFor(scope, earlier, version);
        if (dryRun)
          return { flowVersion: program.flowVersion, items: await planOf(scope, { of: earlier.id, from }, 0) };

        const { input } = await scope.tables.executions.values(earlier.id, ['input']);
        // The flow's own time-out is that of the version that runs. A parent's holds for its child's retry too.
        const timeoutMs = earlier.parentId === null ? undefined : earlier.details.timeoutMs;
        const request = {
          flow: program,
          input,
          name: earlier.name,
          force,
          timeoutMs,
          roles: await rolesFor(scope, earlier),
        };
        const { execution } = await startFlow(scope, { ...request, adjust: asRetryOf(earlier, from) });
        await retain(scope, execution);
        await auditExecution(scope, 'retry', earlier, { as: execution.id });
        return loadExecution(scope, execution.id);
      },
    }),
  },
};

async function assertRetryable(scope: Scope, earlier: ExecutionHead, from: string | undefined): Promise<void> {
  await requireExecution(scope, earlier.id, 'read');
  if (earlier.type === 'TASK') throw new InvalidInputError(`A task is retried with its flow: retry ${earlier.rootId}`);
  if (earlier.type === 'SCHEDULER') throw new InvalidInputError('A scheduler is started again by its schedule');
  if (!isEnded(earlier.status)) throw new ConflictError(`The execution is still ${earlier.status}. Cancel it first`);
  if (from === undefined && earlier.status === 'ENDED_SUCCESS') {
    throw new ConflictError('The execution succeeded, so a retry would do nothing. Name a child to run again from');
  }
  if (
    from !== undefined &&
    !(await stepTowards(scope.tables, earlier.id, (await requireExecution(scope, from, 'read')).id))
  ) {
    throw new InvalidInputError(`${from} is not a child of this execution`);
  }
}

async function programFor(scope: Scope, earlier: ExecutionHead, version: 'current' | 'original'): Promise<Program> {
  const { flow, flowVersion, name, project, bundleHash, details } = earlier;
  if (flow !== null && version === 'current') return programOf(scope, flow);

  // The flow may be gone by now, or may never have been saved.
  const current =
    flow !== null && (await findRecord(scope.tables, 'flow', flow)) ? await programOf(scope, flow) : undefined;
  if (!current) assertAllowed(scope.actor, 'read', { type: 'flow', project });
  const { runtime, schemas } = await scope.workspace.bundles.load(String(bundleHash));
  return {
    type: 'FLOW',
    id: null,
    name,
    project,
    ...current,
    flow,
    flowVersion,
    bundleHash: String(bundleHash),
    runtime,
    schemas,
    commit: details.commit,
  };
}

/** The roles that it had, if they are the caller's to give. Otherwise it gets the caller's own, as a new run would. */
async function rolesFor({ actor, workspace }: Scope, earlier: ExecutionHead) {
  const { roles, rights } = await workspace.directory.execution(earlier);
  const isLendable = roles.length > 0 && !actor.rights.firstLacking(rights.permissions);
  return isLendable ? roles.map(({ name, propagate }) => ({ name, propagate })) : undefined;
}

/** Keeps retention from removing the executions that a running retry reads. */
export async function retain({ tables }: Ledger, retry: ExecutionHead): Promise<void> {
  let earlier: ExecutionHead | undefined = retry;
  for (let position = -2; earlier?.details.retry; position--) {
    earlier = await tables.executions.head(earlier.details.retry.of);
    if (earlier) await tables.waiters.add(`retains:${earlier.rootId}`, { executionId: retry.id, position });
  }
}

async function planOf(scope: Scope, link: RetryLink, depth: number): Promise<PlannedStep[]> {
  const planned: PlannedStep[] = [];
  for (const step of await earlierSteps(scope.tables, link)) {
    const child = await flowToEnter(scope, step);
    const { id, trace, plan, reason } = step;
    planned.push({ id, label: trace.label, depth, plan: plan === 'enter' && !child ? 'run' : plan, reason });
    const isReadable = child && scope.actor.rights.allows('read', { ...child, type: 'execution' });
    for (const inner of isReadable ? await planOf(scope, { of: id, from: step.from }, depth + 1) : [])
      planned.push(inner);
  }
  return planned;
}
