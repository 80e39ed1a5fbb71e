import { labelOf } from '../records/naming.ts';
import { bad, good, type Look, pending, STATUSES } from '../ui/status.tsx';

export function lookOfState(state: string): Look {
  const label = labelOf(state.toLowerCase());
  if (state === 'READY') return good(label);
  if (state.endsWith('FAILED')) return bad(label);
  return ['PENDING', 'DRIFTED'].includes(state) ? pending(label) : { ...STATUSES.RUNNING, label };
}
