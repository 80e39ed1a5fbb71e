import { StepwellError } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { assertAllowed, SYSTEM } from '../access/actor.ts';
import type { Feature } from '../feature.ts';
import type { Ledger } from '../scope.ts';
import { originOf } from './origin.ts';
import { loadExecution } from './present.ts';
import { startFlow } from './start-flow.ts';

const TRIGGER = 'failure';

/** Starts the flow that a failed flow, or its project, names for that. Nothing that such a flow runs can set one off. */
export const onFailure: Feature = {
  async onEnded(ledger, failed) {
    if (failed.status !== 'ENDED_ERROR' || failed.type !== 'FLOW') return;
    if ((await originOf(ledger.tables, failed)).triggerType === TRIGGER) return;
    const handler = await handlerOf(ledger, failed);
    if (!handler || handler === failed.flow) return;

    const { input: _, output: __, ...execution } = await loadExecution(ledger, failed.id);
    const createdBy = { type: 'execution', id: failed.id, name: failed.name };
    try {
      await assertWithinReach(ledger, failed, handler);
      await startFlow(
        { ...ledger, actor: SYSTEM },
        {
          flow: handler,
          input: { execution, url: `${ledger.workspace.publicUrl}/executions/${failed.id}` },
          // It has the roles of the flow that failed, as that flow's own `catch` would.
          adjust: (row) => ({ ...row, grants: failed.grants, createdBy, triggerType: TRIGGER, triggerId: failed.id }),
        },
      );
    } catch (error) {
      if (!(error instanceof StepwellError)) throw error;
      const message = `The flow for failures, ${handler}, could not be started: ${error.message}`;
      await ledger.tables.logs.append(failed, [{ time: Date.now(), level: 'error', message }]);
    }
  },
};

/** To name a flow takes no right to it, so one in another project must be the failed execution's to run. */
async function assertWithinReach({ tables, workspace }: Ledger, failed: ExecutionHead, handler: string): Promise<void> {
  const flow = await tables.records.byName('flow', handler);
  if (!flow || flow.project === failed.project) return;
  const actor = await workspace.directory.execution(failed);
  assertAllowed(actor, 'read', flow);
  assertAllowed(actor, 'create', { type: 'execution', project: flow.project });
}

/** A project's is only for failures that no parent hears of. */
async function handlerOf(
  { tables }: Ledger,
  { flow, project, parentId, detached }: ExecutionHead,
): Promise<string | undefined> {
  const own = flow === null ? undefined : (await tables.records.byName('flow', flow))?.spec.onFailure;
  const inherited =
    parentId === null || detached ? (await tables.records.byName('project', project))?.spec.onFailure : undefined;
  return (own ?? inherited ?? undefined) as string | undefined;
}
