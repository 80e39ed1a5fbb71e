import type { Fields, Page, RecordHeader } from '@stepwell/model';
import { useApi } from '../api/queries.ts';

export interface Approval extends RecordHeader {
  status: 'OPEN' | 'APPROVED' | 'DONE' | 'REJECTED' | 'WITHDRAWN' | 'EXPIRED';
  policy: string;
  message: string;
  requester: { type: string; id: string; name: string };
  operation: string;
  subject: { type: string; id: string; name: string };
  /** Not in a list. */
  values?: { record: Fields; old?: Fields; input?: Fields } | null;
  approvers: { users: string[]; roles: string[]; count: number };
  decisions: { by: string; at: string; approved: boolean; comment: string }[];
  isRepeated: boolean;
  problem: string | null;
  expiresAt: string;
  mayDecide: boolean;
}

export function useApprovalsForMe(): number {
  const { data } = useApi<Page<Approval>>('/approval', { status: 'OPEN', limit: 200 });
  return data?.items.filter(({ mayDecide }) => mayDecide).length ?? 0;
}
