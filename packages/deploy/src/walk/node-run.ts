import { ConflictError, PermissionDeniedError } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import type { Ledger } from '@stepwell/workspace';
import type { Surroundings } from '../graph/evaluate.ts';
import type { Expression } from '../graph/expression.ts';
import { unpack } from '../graph/value.ts';
import type { Step } from '../plan/node.ts';
import { type DeploymentRecord, deploymentById, settingOf } from '../state/deployments.ts';
import { referenceSigner } from '../state/environments.ts';
import { type OpenJob, requireJob } from '../state/jobs.ts';
import { findResource, lockEnvironment, outputsOf, type Resource } from '../state/resources.ts';
import { aroundNode, liveSurroundings } from '../state/surroundings.ts';
import { keep } from './references.ts';

type Part = NonNullable<ExecutionHead['details']['deployment']>['part'];

/** A job, as the store has it at this moment. */
export interface NodeRun {
  deployment: DeploymentRecord;
  job: OpenJob;
  /** Only a job that plans may have none. */
  resource?: Resource;
  step?: Step;
}

/** The deployment in which an execution plays this part. Only the server gives an execution one. */
export async function deploymentOf(ledger: Ledger, execution: ExecutionHead, part: Part): Promise<DeploymentRecord> {
  const mark = execution.details.deployment;
  const deployment = mark?.part === part ? await deploymentById(ledger, mark.id) : undefined;
  if (deployment) return deployment;
  throw new PermissionDeniedError('This call is only for the flows that carry out a deployment');
}

/** With `toChange`, in a transaction, it also takes the environment's lock. */
export async function openRun(ledger: Ledger, execution: ExecutionHead, part: Part, toChange = true): Promise<NodeRun> {
  const deployment = await deploymentOf(ledger, execution, part);
  const { environment } = deployment.spec;
  if (toChange) await lockEnvironment(ledger, environment);
  const job = await requireJob(ledger, deployment.id, Number(execution.details.deployment?.job));
  const resource = await findResource(ledger, environment, job.progress.key);
  if (job.work.kind !== 'plan' && resource?.spec.executionId !== job.progress.executionId)
    throw new ConflictError(`${job.progress.key} is no longer this deployment's to change`);
  return { deployment, job, resource, step: job.work.steps[job.work.cursor] };
}

/** The secrets that are read are added to the job, which is still to be saved. */
export async function surroundingsOf(
  ledger: Ledger,
  { deployment, job, resource }: NodeRun,
  expressions: Expression[],
) {
  const { node, set, inputs, kind, failures } = job.work;
  const live = await liveSurroundings(ledger, deployment, set, expressions);
  const generated = expressions.flatMap((part) =>
    part.kind === 'generated' ? [[part.name, 'not-generated-yet']] : [],
  );
  const context = { ...live.context, deployment_id: deployment.id, action: kind, try: failures + 1 };
  return {
    ...aroundNode({ ...live, context }, node),
    outputsOf: (key) => (key !== node.key ? live.outputsOf(key) : resource ? outputsOf(resource) : {}),
    inputsOf: (key) => (key === node.key ? inputs && unpack(inputs) : live.inputsOf(key)),
    generated: { ...Object.fromEntries(generated), ...resource?.spec.state.generated },
    arguments: deployment.spec.hidden.wishes.operate?.arguments as Surroundings['arguments'],
    onSecret: (secret) => void keep(job, secret),
  } satisfies Surroundings;
}

/** Signs the references to secret records that count for this node. */
export function signerOf(ledger: Ledger, { deployment, job }: NodeRun) {
  return referenceSigner(ledger, settingOf(deployment).environmentId, job.work.node.binding?.moduleId);
}
