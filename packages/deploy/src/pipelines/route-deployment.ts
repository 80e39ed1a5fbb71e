import { PermissionDeniedError } from '@stepwell/model';
import type { Scope } from '@stepwell/workspace';
import { type EnvironmentRecord, whereaboutsOf } from '../state/environments.ts';
import { bestMatch } from './criteria.ts';
import { compiledOf, enabledPipelines, type Pipeline } from './pipeline-spec.ts';
import { pipelineBehind } from './start-run.ts';

/**
 * The pipeline that a deployment must go through. None if it is the default one, whose only step is to deploy, or if a
 * pipeline of the environment's project is what asks.
 */
export async function pipelineFor(scope: Scope, environment: EnvironmentRecord, from: string | undefined) {
  const { actor } = scope;
  const running = actor.type === 'execution' ? await pipelineBehind(scope, actor.id) : undefined;
  if (running) assertPermitted(running, environment);
  if (running?.project === environment.project) return undefined;
  const { projectId: appId, envId, envTypeId: envType } = whereaboutsOf(environment);
  const deploymentType = isRedeployment(from) ? 're-deploy' : 'deploy';
  return bestMatch(await enabledPipelines(scope, appId), { appId, envId, envType, deploymentType });
}

/** A reference with no scheme is a deployment's too. */
export function isRedeployment(from: string | undefined): boolean {
  return from !== undefined && !/^(environment|set):\/\//.test(from);
}

/** `permissions` can only narrow what the roles of a run allow. */
function assertPermitted(pipeline: Pipeline, { name, spec: { type } }: EnvironmentRecord): void {
  const { application, 'env-types': types } = compiledOf(pipeline).permissions ?? {};
  if ((application === undefined && types === undefined) || Object.hasOwn(types ?? {}, type)) return;
  throw new PermissionDeniedError(
    `The pipeline "${pipeline.name}" may not deploy to ${name}: its permissions.env-types do not name the type "${type}"`,
  );
}
