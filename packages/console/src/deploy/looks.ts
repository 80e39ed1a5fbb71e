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
  QUEUED: STATUSES.QUEUED,
  RUNNING: STATUSES.RUNNING,
  ENDED_SUCCESS: STATUSES.ENDED_SUCCESS,
  ENDED_ERROR: STATUSES.ENDED_ERROR,
  ENDED_CANCELLED: STATUSES.ENDED_CANCELLED,
  PENDING: ahead('Pending'),
  UNCHANGED: { ...good('Unchanged'), tone: 'muted' },
  BLOCKED: idle('Not tried'),
  CREATING: busy('Creating'),
  UPDATING: busy('Updating'),
  DESTROYING: busy('Destroying'),
  READY: good('Ready'),
  FAILED: bad('Failed'),
  waiting: ahead('Pending'),
  running: STATUSES.RUNNING,
  succeeded: STATUSES.ENDED_SUCCESS,
  failed: bad('Failed'),
  skipped: idle('Skipped'),
};

/** Before, during and after. */
const VERBS: Record<Exclude<PlanAction, 'none'>, [string, string, string]> = {
  create: ['To create', 'Creating', 'Created'],
  update: ['To update', 'Updating', 'Updated'],
  replace: ['To replace', 'Replacing', 'Replaced'],
  destroy: ['To destroy', 'Destroying', 'Destroyed'],
  operate: ['To run', 'Running', 'Ran'],
};

/** Says what is done to a node as well as how far that has come. */
export function nodeLook(action: PlanAction, status: NodeStatus = 'PENDING'): Look {
  if (action === 'none') return LOOKS.UNCHANGED;
  const label = VERBS[action][['PENDING', 'RUNNING', 'ENDED_SUCCESS'].indexOf(status)];
  return { ...LOOKS[status], ...(label && { label }) };
}

export function summaryText(summary: PlanSummary | null): string {
  return summary ? describeSummary(summary) : '';
}
