import { PermissionDeniedError } from '@stepwell/model';
import type { Scope } from '@stepwell/workspace';
import type { DeployRequest } from '../deployments/requests.ts';
import { type DeploymentRecord, findDeployment } from '../state/deployments.ts';
import { type EnvironmentRecord, whereaboutsOf } from '../state/environments.ts';
import { bestMatch } from './criteria.ts';
import { compiledOf, enabledPipelines, type Pipeline } from './pipeline-spec.ts';
import { pipelineBehind } from './start-run.ts';

/**
 * The pipeline that a deployment must go through. None if it is the default one, whose only step is to deploy, or if a
 * pipeline of the environment's project is what asks.
 */
export async function pipelineFor(scope: Scope, environment: EnvironmentRecord, isRedeployment = false) {
  const { actor } = scope;
  const running = actor.type === 'execution' ? await pipelineBehind(scope, actor.id) : undefined;
  if (running) assertPermitted(running, environment);
  if (running?.project === environment.project) return undefined;
  const deploymentType = isRedeployment ? 're-deploy' : 'deploy';
  return bestMatch(await enabledPipelines(scope, environment.project), {
    ...whereaboutsOf(environment),
    deploymentType,
  });
}

/**
 * The deployment that a request only repeats. A roll-back may have a lighter gate, so it must bring nothing new: no
 * change on top, and no set that was merely planned.
 */
export async function repeatedBy(
  scope: Scope,
  environment: EnvironmentRecord,
  { from, delta, inputs = {}, dropWorkloads, replace }: DeployRequest,
): Promise<DeploymentRecord | undefined> {
  // A reference with no scheme is a deployment's too.
  if (from === undefined || /^(environment|set):\/\//.test(from)) return undefined;
  if (delta !== undefined || [...Object.keys(inputs), ...dropWorkloads, ...replace].length > 0) return undefined;
  const earlier = await findDeployment(scope, environment.name, from.replace('deployment://', ''));
  return earlier.spec.mode === 'deploy' && earlier.spec.summary !== null ? earlier : undefined;
}

/** For a change that no pipeline can carry out. `what` ends the sentence "To ...". */
export async function assertMayPassPipelines(scope: Scope, environment: EnvironmentRecord, what: string) {
  const pipeline = await pipelineFor(scope, environment);
  if (!pipeline || scope.actor.rights.allows('update', environment)) return;
  throw new PermissionDeniedError(
    `The pipeline "${pipeline.name}" stands before the deployments to ${environment.name}. ` +
      `To ${what} goes through no pipeline, so it takes the right to update the environment`,
  );
}

/** `permissions` can only narrow what the roles of a run allow. */
function assertPermitted(pipeline: Pipeline, { name, spec: { type } }: EnvironmentRecord): void {
  const { application, 'env-types': types } = compiledOf(pipeline).permissions ?? {};
  if ((application === undefined && types === undefined) || Object.hasOwn(types ?? {}, type)) return;
  throw new PermissionDeniedError(
    `The pipeline "${pipeline.name}" may not deploy to ${name}: its permissions.env-types do not name the type "${type}"`,
  );
}
