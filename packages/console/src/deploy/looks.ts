import { describeSummary, type NodeStatus, type PlanAction, type PlanSummary } from '@stepwell/model';
import { type Look, lookOfStatus } from '../ui/status.tsx';

/** Before, during and after. */
const VERBS: Record<Exclude<PlanAction, 'none'>, [string, string, string]> = {
  create: ['To create', 'Creating', 'Created'],
  update: ['To update', 'Updating', 'Updated'],
  replace: ['To replace', 'Replacing', 'Replaced'],
  destroy: ['To destroy', 'Destroying', 'Destroyed'],
  operate: ['To operate', 'Operating', 'Operated'],
};

/** Says what is done to a node as well as how far that has come. */
export function nodeLook(action: PlanAction, status: NodeStatus = 'PENDING'): Look {
  if (action === 'none') return lookOfStatus('UNCHANGED');
  const label = VERBS[action][['PENDING', 'RUNNING', 'ENDED_SUCCESS'].indexOf(status)];
  return { ...lookOfStatus(status), ...(label && { label }) };
}

export function summaryText(summary: PlanSummary | null): string {
  return summary ? describeSummary(summary) : '';
}
