import type { DeltaContent, PipelineRequest } from '@stepwell/model';
import type { Lineage, Scope } from '@stepwell/workspace';
import type { DeployRequest } from '../deployments/requests.ts';
import { resolveSource } from '../deployments/source.ts';
import { startClearedDeployment } from '../deployments/start.ts';
import { deltaSchema } from '../manifest/manifest-schema.ts';
import { foreseePlan } from '../plan/plan.ts';
import { readerFor } from '../readers/readers.ts';
import { uploadOf } from '../readers/upload.ts';
import { deltaOf, newDeltaName } from '../state/deltas.ts';
import type { DeploymentRecord } from '../state/deployments.ts';
import { type EnvironmentRecord, whereaboutsOf } from '../state/environments.ts';
import { newRecord, putRecord } from '../state/server-records.ts';
import { storeSet } from '../state/sets.ts';
import { pipelineFor, repeatedBy } from './route-deployment.ts';
import { startRun } from './start-run.ts';

/** Starts the pipeline whose criteria match, or else the deployment itself. */
export async function requestDeployment(
  scope: Scope,
  environment: EnvironmentRecord,
  request: DeployRequest,
  lineage?: Lineage,
): Promise<DeploymentRecord | PipelineRequest> {
  const { comment, planOnly, whenBusy, reapply, replace, mayDestroy, ignoreDestroyFailures } = request;
  const repeated = await repeatedBy(scope, environment, request);
  const pipeline = planOnly ? undefined : await pipelineFor(scope, environment, repeated !== undefined);
  if (!pipeline) return startClearedDeployment(scope, environment, request, lineage);

  // With the caller's rights, and before anybody is asked to approve what cannot be deployed.
  const content = await resolveSource(scope, environment, request);
  const { plan } = await foreseePlan(scope, { environment, mode: 'deploy', content, wishes: request });

  // A change stays one, or it would undo whatever is deployed while it waits.
  const change = content.manifest && (await changeIn(scope, request));
  const { envId } = whereaboutsOf(environment);
  const inputs = {
    env_id: envId,
    environment: envId,
    comment,
    set_id: change ? null : (await storeSet(scope, environment.project, content)).name,
    delta_id: change ? await storeDelta(scope, environment.project, change) : null,
    deployment_id: repeated?.id ?? null,
  };
  const changes = plan.nodes.filter(({ action }) => action !== 'none').map(({ action, key }) => `${action} ${key}`);
  const options = { whenBusy, reapply, replace, mayDestroy, ignoreDestroyFailures };
  const asked = { environment: environment.name, changes, options };
  const { id } = await startRun(scope, pipeline, { trigger: 'deployment_request', inputs, request: asked, lineage });
  return { pipeline: pipeline.name, executionId: id };
}

/** The request as one delta, if it only changes what the environment has. */
async function changeIn(scope: Scope, request: DeployRequest): Promise<Partial<DeltaContent> | undefined> {
  const { manifest, from, files, entry, inputs, delta = {}, dropWorkloads } = request;
  if (manifest !== undefined || from !== undefined) return undefined;
  const dropped = Object.fromEntries(dropWorkloads.map((name) => [name, null]));
  if (files) {
    const upload = uploadOf({ files, entry, inputs });
    const reading = await readerFor(upload).read(upload);
    if (!('delta' in reading) || request.delta !== undefined) return undefined;
    return { ...reading.delta, workloads: { ...reading.delta.workloads, ...dropped } };
  }
  const given = await deltaOf(scope, delta);
  return { ...given, workloads: { ...dropped, ...given.workloads } };
}

/** A copy that cannot be changed, and is given by its id: what is deployed must be what was approved. */
async function storeDelta(scope: Scope, project: string, change: Partial<DeltaContent>): Promise<string> {
  const record = newRecord(scope.actor, 'delta', newDeltaName(project), project, deltaSchema.parse(change));
  return (await putRecord(scope, { ...record, derived: { isRequested: true } })).id;
}
