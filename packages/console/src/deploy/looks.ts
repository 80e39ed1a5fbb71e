import type {
  ActiveResource,
  DeploymentStatus,
  NodeStatus,
  PipelineStatus,
  PlanAction,
  PlanSummary,
} from '@stepwell/model';
import { describeSummary } from '@stepwell/model';
import { bad, good, idle, type Look, STATUSES } from '../ui/status.tsx';

const busy = (label: string): Look => ({ ...STATUSES.RUNNING, label });
const ahead = (label: string): Look => ({ ...STATUSES.QUEUED, label });

/** Of deployments, their nodes, active resources, and the jobs and steps of pipelines. */
export const LOOKS: Record<DeploymentStatus | NodeStatus | ActiveResource['status'] | PipelineStatus, Look> = {
  queued: STATUSES.QUEUED,
  running: STATUSES.RUNNING,
  succeeded: STATUSES.ENDED_SUCCESS,
  failed: bad('Failed'),
  cancelled: STATUSES.ENDED_CANCELLED,
  pending: ahead('Pending'),
  waiting: ahead('Pending'),
  unchanged: { ...good('Unchanged'), tone: 'muted' },
  blocked: idle('Not tried'),
  skipped: idle('Skipped'),
  creating: busy('Creating'),
  updating: busy('Updating'),
  destroying: busy('Destroying'),
  active: good('Active'),
};

/** Before, during and after. */
const VERBS: Record<Exclude<PlanAction, 'none'>, [string, string, string]> = {
  create: ['To create', 'Creating', 'Created'],
  update: ['To update', 'Updating', 'Updated'],
  replace: ['To replace', 'Replacing', 'Replaced'],
  destroy: ['To destroy', 'Destroying', 'Destroyed'],
  run: ['To run', 'Running', 'Ran'],
};

/** Says what is done to a node as well as how far that has come. */
export function nodeLook(action: PlanAction, status: NodeStatus = 'pending'): Look {
  if (action === 'none') return LOOKS.unchanged;
  const label = VERBS[action][['pending', 'running', 'succeeded'].indexOf(status)];
  return { ...LOOKS[status], ...(label && { label }) };
}

export function summaryText(summary: PlanSummary | null): string {
  return summary ? describeSummary(summary) : '';
}
