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
  to: { type: 'user' | 'role'; name: string }[];
  approvers: number;
  responses: { by: string; at: string; rejected: boolean; comment: string }[];
  isAutomatic: boolean;
  statusMessage: string | null;
  expiresAt: string;
  mayAnswer: boolean;
}

export function useApprovalsForMe(): number {
  const { data } = useApi<Page<Approval>>('/approval', { status: 'OPEN', limit: 200 });
  return data?.items.filter(({ mayAnswer }) => mayAnswer).length ?? 0;
}
