import { ConflictError, InvalidInputError, isEnded } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import type { Feature } from '../feature.ts';
import { type Action, defineAction } from '../records/record-type.ts';
import { NO_INPUT } from '../records/standard-actions.ts';
import type { Ledger } from '../scope.ts';
import { auditExecution, loadChanged } from './present.ts';

export const pausing: Feature = {
  executionActions: {
    pause: pauseAction(true, 'Holds it and its child flows before their next step. Running tasks finish'),
    resume: pauseAction(false, 'Lets it and its child flows go on'),
  },
};

/** The caller holds the tree's lock. A flow that is still queued keeps that status in the store, so that it is started. */
export async function setPaused(ledger: Ledger, flow: ExecutionHead, paused: boolean): Promise<void> {
  const { executions, inbox } = ledger.tables;
  if (flow.type === 'TASK' || flow.status === 'CANCELLING') return;
  if (Boolean(flow.details.paused) !== paused) {
    const waitsFor = paused ? flow.statusMessage : (flow.details.waitsFor ?? null);
    const shown = paused ? ({ status: 'PAUSED', statusMessage: null } as const) : statusWhile(waitsFor);
    await executions.update(flow, {
      ...(flow.status !== 'QUEUED' && shown),
      details: { ...flow.details, paused, waitsFor },
    });
    await inbox.append(flow.id, { kind: paused ? 'pause' : 'resume' });
  }
  for (const child of await executions.attachedChildren(flow.id)) await setPaused(ledger, child, paused);
}

export function statusWhile(waitsFor: string | null): Pick<ExecutionHead, 'status' | 'statusMessage'> {
  return { status: waitsFor === null ? 'RUNNING' : 'WAITING', statusMessage: waitsFor };
}

function pauseAction(paused: boolean, description: string): Action<ExecutionHead> {
  return defineAction({
    description,
    input: NO_INPUT,
    operation: 'update',
    mode: 'write',
    async run(scope, execution: ExecutionHead) {
      if (execution.type === 'TASK') throw new InvalidInputError('A task cannot be paused or resumed. Its flow can');
      if (isEnded(execution.status) || execution.status === 'CANCELLING')
        throw new ConflictError(`The execution cannot be ${paused ? 'paused' : 'resumed'}: it is ${execution.status}`);
      await setPaused(scope, execution, paused);
      await auditExecution(scope, paused ? 'pause' : 'resume', execution);
      return loadChanged(scope, execution);
    },
  });
}
