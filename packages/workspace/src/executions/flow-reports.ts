import { isEnded, type Json, type Outcome, toErrorRecord, withoutSignatures } from '@stepwell/model';
import type { Progress } from '@stepwell/sandbox';
import type { ExecutionHead, StoredExecution, Synced } from '@stepwell/store';
import type { Ledger } from '../scope.ts';
import type { Workspace } from '../workspace.ts';
import { endExecution } from './lifecycle.ts';
import { statusWhile } from './pausing.ts';

/*
 * What a flow's workflow reports about itself. Each is harmless to repeat.
 */

export interface FlowReport {
  id: string;
  rootId: string;
  startedAt: number;
  progress?: Progress;
}

export function recordProgress(workspace: Workspace, report: FlowReport, synced: Synced): Promise<void> {
  return workspace.store.transaction(async (tables) => {
    const execution = await tables.executions.locked(report.id, report.rootId);
    if (execution && !isEnded(execution.status)) await applyProgress({ tables, workspace }, execution, report);
  }, synced);
}

/** The first end that is written stands. After it, no step of the flow is served. */
export async function recordEnd(workspace: Workspace, report: FlowReport, given: Outcome): Promise<void> {
  const head = await workspace.store.read.executions.head(report.id);
  if (!head || isEnded(head.status)) return;
  const outcome = await finalOutcome(workspace, head, given);
  await workspace.store.transaction(async (tables) => {
    const execution = await tables.executions.locked(report.id, report.rootId);
    if (!execution || isEnded(execution.status)) return;
    await tables.logs.append(execution, withoutSignatures(report.progress?.lines ?? []));
    const startedAt = execution.startedAt ?? Math.max(report.startedAt, execution.createdAt);
    let final = outcome;
    for (const { beforeFlowEnds } of workspace.features)
      final = (await beforeFlowEnds?.({ tables, workspace }, execution, final)) ?? final;
    await endExecution({ tables, workspace }, { ...execution, startedAt }, final, 'itself');
  });
}

/** Notes that a flow's workflow runs, before its first step has an effect. From then on a cancel lets it clean up. */
export async function markRunning({ tables }: Ledger, flow: ExecutionHead): Promise<ExecutionHead> {
  if (flow.status !== 'QUEUED') return flow;
  return tables.executions.update(flow, { status: flow.details.paused ? 'PAUSED' : 'RUNNING', startedAt: Date.now() });
}

async function applyProgress({ tables }: Ledger, execution: ExecutionHead, { startedAt, progress }: FlowReport) {
  const { lines = [], output, waitsFor } = progress ?? {};
  await tables.logs.append(execution, withoutSignatures(lines));

  const changes: Partial<StoredExecution> = {};
  if (execution.startedAt === null) changes.startedAt = Math.max(startedAt, execution.createdAt);
  if (output !== undefined) changes.output = output as Json;
  if (waitsFor !== undefined && execution.status !== 'CANCELLING') {
    const { details } = execution;
    Object.assign(
      changes,
      details.paused ? { status: 'PAUSED', details: { ...details, waitsFor } } : statusWhile(waitsFor),
    );
  }
  if (Object.keys(changes).length > 0) await tables.executions.update(execution, changes);
}

/** Maps the traceback to the source, and holds the output to its schema. */
async function finalOutcome(workspace: Workspace, execution: ExecutionHead, outcome: Outcome): Promise<Outcome> {
  const { traceback, schemas } = await workspace.bundles.load(String(execution.bundleHash));
  if (outcome.error) return { ...outcome, error: traceback.mapError(outcome.error) };
  if (outcome.status !== 'ENDED_SUCCESS' || !schemas.outputSchema) return outcome;
  try {
    const label = `The output of ${execution.name} is not valid`;
    return { ...outcome, output: await workspace.schemas.check(schemas.outputSchema, outcome.output, label) };
  } catch (error) {
    return { status: 'ENDED_ERROR', output: outcome.output, error: toErrorRecord(error) };
  }
}
