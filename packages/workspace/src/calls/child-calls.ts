import { ConflictError, isEnded, looksLikeId, STOP_CHILDREN } from '@stepwell/model';
import { z } from 'zod';
import { cancelled, requestStop, resultFor, stopChildren } from '../executions/lifecycle.ts';
import { childOptionsSchema } from '../executions/new-execution.ts';
import { requireExecution } from '../executions/present.ts';
import { startFlow } from '../executions/start-flow.ts';
import { admitTask } from '../tasks/prepare-task.ts';
import { newTaskRow } from '../tasks/task-row.ts';
import { type Call, type CallScope, DEFERRED, defineCall } from './call.ts';

const flowRequest = z.object({ flow: z.string(), input: z.unknown().optional(), options: childOptionsSchema });
const position = z
  .int()
  .min(0)
  .max(2 ** 31 - 1);

function startChildFlow(scope: CallScope, { flow, input, options }: z.output<typeof flowRequest>, detached: boolean) {
  const { name, roles, timeoutMs } = options;
  const lineage = { ...scope.step, parent: scope.execution, detached, options };
  return startFlow(scope, { flow, input, name, roles, timeoutMs, lineage });
}

/** What `self` does with children. A task that its parent waits for is not a call, but an activity of its own. */
export const childCalls: Record<string, Call> = {
  'flow.run': defineCall({
    args: flowRequest,
    mode: 'write',
    async run(scope, request) {
      await startChildFlow(scope, request, false);
      return DEFERRED;
    },
  }),
  'flow.start': defineCall({
    args: flowRequest,
    mode: 'write',
    run: async (scope, request) => (await startChildFlow(scope, request, true)).execution.id,
  }),
  'task.start': defineCall({
    args: z.object({
      type: z.string().nullable(),
      input: z.record(z.string(), z.unknown()),
      options: childOptionsSchema,
    }),
    mode: 'write',
    async run(scope, request) {
      const lineage = { ...scope.step, parent: scope.execution, detached: true, options: request.options };
      const row = await newTaskRow(scope, lineage, request, await admitTask(scope, request));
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
      const child = await scope.tables.executions.head(id);
      // A child that was refused has no row, and nothing to cancel.
      if (child?.parentId === scope.execution.id)
        await requestStop(scope, child, cancelled(message ?? 'Cancelled by its parent'));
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
