import { ConflictError, type DeploymentStatus, shorten, withoutSignatures } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import type { Ledger, Scope } from '@stepwell/workspace';
import { deploymentById, saveDeployment } from '../state/deployments.ts';
import { endJob, progressOf } from '../state/jobs.ts';
import { findResource, lockEnvironment } from '../state/resources.ts';
import { putRecord } from '../state/server-records.ts';

/** However an execution of a deployment ends, even by force, the records say so in the same transaction. */
export async function onEnded(ledger: Ledger, execution: ExecutionHead): Promise<void> {
  const mark = execution.details.deployment;
  const deployment = mark && mark.part !== 'operation' ? await deploymentById(ledger, mark.id) : undefined;
  if (!mark || !deployment) return;
  const { environment, hidden } = deployment.spec;
  await lockEnvironment(ledger, environment);
  const status = execution.status as Extract<DeploymentStatus, `ENDED_${string}`>;
  const told = withoutSignatures(execution.statusMessage ?? '').replace(/^\w+Error: /, '');
  const statusMessage = status === 'ENDED_SUCCESS' ? null : shorten(told, 4000);

  if (mark.part === 'walk') {
    for (const job of await progressOf(ledger, mark.id))
      if (job.status === 'PENDING') await endJob(ledger, mark.id, job.number, 'BLOCKED', null);
    // One that did not succeed keeps them, to be resumed.
    const kept = status === 'ENDED_SUCCESS' ? { ...hidden, wishes: {} } : hidden;
    await saveDeployment(ledger, deployment, {
      status,
      statusMessage,
      hidden: kept,
      endedAt: new Date().toISOString(),
    });
    return;
  }
  const job = await endJob(ledger, mark.id, Number(mark.job), status, statusMessage);
  const resource = job && (await findResource(ledger, environment, job.key));
  const wasUnderWay =
    resource?.spec.executionId === execution.id && !['READY', 'FAILED'].includes(resource.spec.status);
  if (wasUnderWay) await putRecord(ledger, resource, { status: 'FAILED', statusMessage });
}

/** A retry would follow a plan that may no longer be true, and would not wait for its turn. */
export async function refuseRetry(scope: Scope, { details }: ExecutionHead): Promise<void> {
  const mark = details.retry && (await scope.tables.executions.head(details.retry.of))?.details.deployment;
  if (!mark) return;
  throw new ConflictError(
    `A deployment is not retried. Deploy deployment://${mark.id} again, or use the environment's action resume. Both go on from where it stopped`,
  );
}
