import type { Page, RecordHeader } from '@stepwell/model';
import { useApi } from '../api/queries.ts';
import type { Schema } from '../forms/schema.ts';

export interface Message extends RecordHeader {
  subject: string;
  body: string;
  schema: Schema | null;
  to: { type: string; name: string }[];
  approvers: number;
  status: 'OPEN' | 'ANSWERED' | 'REJECTED' | 'EXPIRED' | 'CANCELLED';
  responses: { response: unknown; by: string; at: string; rejected: boolean; comment: string }[];
  executionId: string;
  expiresAt: string | null;
  mayAnswer: boolean;
}

export function useOpenMessages() {
  return useApi<Page<Message>>('/message', { status: 'OPEN', sort: '-createdAt', limit: 200 });
}

export function useMessagesForMe() {
  const { data, error, refetch } = useOpenMessages();
  return { data: data?.items.filter(({ mayAnswer }) => mayAnswer), error, refetch };
}
