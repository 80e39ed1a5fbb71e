import type { RecordHeader } from '@stepwell/model';
import { queryOptions } from '@tanstack/react-query';
import { pathOf, request } from '../api/request.ts';

export interface Schedule extends RecordHeader {
  flow: string;
  scheduler: string;
  setting: string | null;
  enabled: boolean;
  state?: { runs: number; lastTick: string | null; problem: string | null; finished: string | null };
}

export interface Preview {
  /** The rule in words. */
  description: string;
  timezone: string | null;
  /** Null if only the scheduler's script knows them. */
  times: string[] | null;
}

/** It is read again when its next time has passed, and at least every five minutes. */
export function previewQuery({ id, version }: Schedule) {
  return queryOptions({
    queryKey: ['setting', 'preview', id, version],
    queryFn: () => request<Preview>('GET', pathOf('schedule', id, 'preview')),
    refetchInterval({ state }) {
      const next = state.data?.times?.[0];
      return next ? Math.min(300_000, Math.max(5000, Date.parse(next) - state.dataUpdatedAt + 1000)) : false;
    },
  });
}
