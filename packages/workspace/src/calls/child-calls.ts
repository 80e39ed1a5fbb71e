import { ConflictError, isEnded, looksLikeId, STOP_CHILDREN } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { z } from 'zod';
import { cancelled, requestStop, resultFor, stopChildren } from '../executions/lifecycle.ts';
import { childOptionsSchema } from '../executions/new-execution.ts';
import { requireExecution } from '../executions/present.ts';
import { seedOf } from '../executions/signatures.ts';
import { startFlow } from '../executions/start-flow.ts';
import { asRetryOf, flowToEnter, insertReused } from '../retry/reuse.ts';
import type { StepIdentity } from '../retry/trace.ts';
import { admitTask } from '../tasks/prepare-task.ts';
import { newTaskRow, taskIdentity } from '../tasks/task-row.ts';
import { type Call, type CallScope, DEFERRED, defineCall } from './call.ts';

const flowRequest = z.object({ flow: z.string(), input: z.unknown().optional(), options: childOptionsSchema });
type FlowRequest = z.output<typeof flowRequest>;
const position = z
  .int()
  .min(0)
  .max(2 ** 31 - 1);

function flowIdentity({ flow, input, options }: FlowRequest): StepIdentity {
  const { name, key, stack } = options;
  return { label: `flow ${name ?? flow}`, what: ['flow', flow], input: [name, input], key, child: { stack } };
}

async function startChildFlow(scope: CallScope, { flow, input, options }: FlowRequest, detached: boolean) {
  const { execution: parent, earlier } = scope;
  const { name, roles, timeoutMs } = options;
  const entered = await flowToEnter(scope, earlier);
  const { execution } = await startFlow(scope, {
    flow,
    input,
    name,
    roles,
    timeoutMs,
    lineage: { ...scope.step, parent, detached, options },
    reuse: earlier?.plan === 'reuse' ? earlier.id : undefined,
    adjust: entered && asRetryOf(entered, earlier?.from),
  });
  return execution;
}

/** In a retry, the detached child that the earlier execution started, unless its result can be copied. */
async function standingChild({ tables, earlier }: CallScope): Promise<string | undefined> {
  if (earlier?.plan !== 'reuse') return undefined;
  const child = await tables.executions.head(earlier.id);
  if (child) return child.status === 'ENDED_SUCCESS' ? undefined : child.id;
  return (await tables.steps.find<{ value: string }>(earlier.id))?.value;
}

/** A child by its id or its step's, under its tree's lock. In a retry it may be one that an earlier execution started. */
async function ownChild({ tables, execution }: CallScope, id: string): Promise<ExecutionHead | undefined> {
  const { executions, steps } = tables;
  const standing = execution.details.retry && (await steps.find<{ value?: unknown }>(id))?.value;
  const child = await executions.head(typeof standing === 'string' ? standing : id);
  const parent = child?.parentId ? await executions.head(child.parentId) : undefined;
  const isOwn = parent && (parent.id === execution.id || (child?.detached && seedOf(parent) === seedOf(execution)));
  return child && isOwn ? executions.locked(child.id, child.rootId) : undefined;
}

/** What `self` does with children. A task that its parent waits for is not a call, but an activity of its own. */
export const childCalls: Record<string, Call> = {
  'flow.run': defineCall({
    args: flowRequest,
    mode: 'write',
    identity: flowIdentity,
    async run(scope, request) {
      const child = await startChildFlow(scope, request, false);
      return isEnded(child.status) ? resultFor(scope, child, scope.execution) : DEFERRED;
    },
  }),
  'flow.start': defineCall({
    args: flowRequest,
    mode: 'write',
    isHeldByPause: true,
    identity: flowIdentity,
    run: async (scope, request) => (await standingChild(scope)) ?? (await startChildFlow(scope, request, true)).id,
  }),
  'task.start': defineCall({
    args: z.object({
      type: z.string().nullable(),
      input: z.record(z.string(), z.unknown()),
      options: childOptionsSchema,
    }),
    mode: 'write',
    isHeldByPause: true,
    identity: taskIdentity,
    async run(scope, request) {
      const standing = await standingChild(scope);
      if (standing) return standing;
      const lineage = { ...scope.step, parent: scope.execution, detached: true, options: request.options };
      const row = await newTaskRow(
        scope,
        lineage,
        request,
        await admitTask(scope, request, scope.execution.details.taskGroup),
      );
      if (scope.earlier?.plan === 'reuse' && (await insertReused(scope, row, scope.earlier.id))) return row.id;
      await scope.tables.executions.insert({ ...row, sealed: scope.workspace.keys.sealJson({ request }, row.id) });
      return row.id;
    },
  }),
  'task.announce': defineCall({
    args: z.object({
      id: z.string().refine(looksLikeId),
      position,
      type: z.string().nullable(),
      connector: z.unknown().optional(),
      options: childOptionsSchema,
    }),
    mode: 'write',
    async run(scope, { type, connector, options, ...step }) {
      if (step.position < scope.execution.fence || (await scope.tables.executions.head(step.id))) return;
      const request = { type, options, input: connector === undefined ? {} : { connector } };
      const lineage = { ...step, parent: scope.execution, detached: false, options };
      await scope.tables.executions.insert(await newTaskRow(scope, lineage, request));
    },
  }),
  'child.cancel': defineCall({
    args: z.object({ id: z.string().refine(looksLikeId), message: z.string().max(2000).optional() }),
    mode: 'write',
    async run(scope, { id, message }) {
      const child = await ownChild(scope, id);
      // A child that was refused has no row, and nothing to cancel.
      if (child) await requestStop(scope, child, cancelled(message ?? 'Cancelled by its parent'));
    },
  }),
  'execution.wait': defineCall({
    args: z.object({ id: z.string() }),
    mode: 'write',
    async run(scope, args) {
      const { id, rootId } = await requireExecution(scope, args.id, 'read');
      if (id === scope.execution.id) throw new ConflictError('An execution cannot wait for its own end');
      const execution = await scope.tables.executions.locked(id, rootId);
      if (execution && isEnded(execution.status)) return resultFor(scope, execution, scope.execution);
      await scope.tables.waiters.add(`execution:${id}`, {
        executionId: scope.execution.id,
        position: scope.step.position,
      });
      return DEFERRED;
    },
  }),
  [STOP_CHILDREN]: defineCall({
    args: z.object({ before: position }),
    mode: 'write',
    run: (scope, { before }) => stopChildren(scope, scope.execution, before),
  }),
};
