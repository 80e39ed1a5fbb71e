import { InvalidInputError, TaskError } from '@stepwell/model';
import { conditionOf, type KubeObject, reasonOf, titleOf } from './objects.ts';

interface Strategy {
  type?: string;
  rollingUpdate?: { partition?: number };
}

type Count =
  | 'replicas'
  | 'updatedReplicas'
  | 'availableReplicas'
  | 'desiredNumberScheduled'
  | 'updatedNumberScheduled'
  | 'numberAvailable';

type Workload = KubeObject<
  { replicas?: number; paused?: boolean; updateStrategy?: Strategy },
  Partial<Record<Count, number>> & { currentRevision?: string; updateRevision?: string }
>;

/** After a roll-back, the controller's first status still says that the rollout before it passed its deadline. */
const DEADLINE_DOUBT_MS = 5000;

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

/** For one wait: what a rollout still lacks, or undefined once it is done. That throws if it cannot end well. */
export function followRollouts(): (object: KubeObject) => string | undefined {
  const overdueSince = new Map<string, number>();
  return (object) => {
    const workload = object as Workload;
    const { uid, generation = 1 } = workload.metadata ?? {};
    // Until the controller has seen the change, the status is that of the rollout before.
    if ((workload.status?.observedGeneration ?? 0) < generation) return 'its controller has not yet seen the change';
    if (workload.spec?.updateStrategy?.type === 'OnDelete') throw failure(workload, 'its update strategy is OnDelete');
    const progressing = conditionOf(workload, 'Progressing');
    if (progressing?.reason !== 'ProgressDeadlineExceeded') return PROGRESS.get(workload.kind ?? '')?.(workload);

    const key = `${uid} ${generation}`;
    const since = overdueSince.get(key) ?? Date.now();
    overdueSince.set(key, since);
    if (Date.now() - since < DEADLINE_DOUBT_MS) return 'it is marked as past its progress deadline';
    throw failure(workload, [reasonOf(progressing), obstacleOf(workload)].filter(Boolean).join(' '));
  };
}

function deploymentProgress(workload: Workload): string | undefined {
  const { replicas = 0, updatedReplicas = 0, availableReplicas } = workload.status ?? {};
  const wanted = workload.spec?.replicas ?? 1;
  const lack =
    short(updatedReplicas, wanted, 'updated') ??
    surplus(replicas, wanted) ??
    short(availableReplicas, updatedReplicas, 'available');
  return lack && [lack, obstacleOf(workload)].filter(Boolean).join(' ');
}

/** Why a Deployment makes no pods, such as a quota or a missing service account. */
function obstacleOf(workload: Workload): string | undefined {
  if (workload.spec?.paused) return '(it is paused)';
  const refusal = conditionOf(workload, 'ReplicaFailure');
  return refusal?.status === 'True' ? `(${reasonOf(refusal)})` : undefined;
}

function statefulSetProgress({ spec, status }: Workload): string | undefined {
  const wanted = spec?.replicas ?? 1;
  const partition = spec?.updateStrategy?.rollingUpdate?.partition ?? 0;
  const isUnfinished = partition === 0 && status?.currentRevision !== status?.updateRevision;
  return (
    short(status?.updatedReplicas, wanted - partition, 'updated') ??
    surplus(status?.replicas, wanted) ??
    short(status?.availableReplicas, wanted, 'available') ??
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

function surplus(count: number | undefined, wanted: number): string | undefined {
  return count && count > wanted ? `old pods are still there: ${count - wanted}` : undefined;
}

function failure(object: Workload, reason: string): TaskError {
  const output = { object, items: [], logs: '' };
  return new TaskError(`The rollout of ${titleOf(object)} does not finish: ${reason}`, {
    code: 'ROLLOUT_FAILED',
    output,
  });
}
