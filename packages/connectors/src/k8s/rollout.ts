import { InvalidInputError, TaskError } from '@stepwell/model';
import { conditionOf, type KubeObject, reasonOf, titleOf } from './objects.ts';

interface Strategy {
  type?: string;
  rollingUpdate?: { partition?: number };
}

type Count =
  | 'replicas'
  | 'updatedReplicas'
  | 'readyReplicas'
  | 'availableReplicas'
  | 'desiredNumberScheduled'
  | 'updatedNumberScheduled'
  | 'numberAvailable';

type Workload = KubeObject<
  { replicas?: number; updateStrategy?: Strategy },
  Partial<Record<Count, number>> & { currentRevision?: string; updateRevision?: string }
>;

const PROGRESS = new Map([
  ['Deployment', deploymentProgress],
  ['StatefulSet', statefulSetProgress],
  ['DaemonSet', daemonSetProgress],
]);

export function assertHasRollout(kind: string): void {
  if (PROGRESS.has(kind)) return;
  throw new InvalidInputError(
    `K8S input: only a Deployment, StatefulSet or DaemonSet has a rollout. For a ${kind}, wait for a condition`,
  );
}

/** What a rollout still lacks, or undefined once it is done. Throws if it cannot end well. */
export function rolloutLack(object: KubeObject): string | undefined {
  const workload = object as Workload;
  // Until the controller has seen the change, the status is that of the rollout before.
  if ((workload.status?.observedGeneration ?? 0) < (workload.metadata?.generation ?? 1)) {
    return 'its controller has not yet seen the change';
  }
  if (workload.spec?.updateStrategy?.type === 'OnDelete') throw failure(workload, 'its update strategy is OnDelete');
  return PROGRESS.get(workload.kind ?? '')?.(workload);
}

function deploymentProgress(workload: Workload): string | undefined {
  const progressing = conditionOf(workload, 'Progressing');
  if (progressing?.reason === 'ProgressDeadlineExceeded') throw failure(workload, reasonOf(progressing));
  const { replicas = 0, updatedReplicas = 0, availableReplicas } = workload.status ?? {};
  const old = replicas > updatedReplicas ? `old pods are still there: ${replicas - updatedReplicas}` : undefined;
  return (
    short(updatedReplicas, workload.spec?.replicas ?? 1, 'updated') ??
    old ??
    short(availableReplicas, updatedReplicas, 'available')
  );
}

function statefulSetProgress({ spec, status }: Workload): string | undefined {
  const wanted = spec?.replicas ?? 1;
  const partition = spec?.updateStrategy?.rollingUpdate?.partition ?? 0;
  const isUnfinished = partition === 0 && status?.currentRevision !== status?.updateRevision;
  return (
    short(status?.updatedReplicas, wanted - partition, 'updated') ??
    short(status?.readyReplicas, wanted, 'ready') ??
    (isUnfinished ? 'the new revision is not yet the current one' : undefined)
  );
}

function daemonSetProgress({ status }: Workload): string | undefined {
  const wanted = status?.desiredNumberScheduled ?? 0;
  return (
    short(status?.updatedNumberScheduled, wanted, 'updated') ?? short(status?.numberAvailable, wanted, 'available')
  );
}

function short(count: number | undefined, wanted: number, state: string): string | undefined {
  return (count ?? 0) < wanted ? `${count ?? 0} of ${wanted} pods are ${state}` : undefined;
}

function failure(object: Workload, reason: string): TaskError {
  const output = { object, items: [], logs: '' };
  return new TaskError(`The rollout of ${titleOf(object)} does not finish: ${reason}`, {
    code: 'ROLLOUT_FAILED',
    output,
  });
}
