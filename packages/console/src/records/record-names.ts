import type { AnyRecord, Page } from '@stepwell/model';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';

/** The names that a picker offers: those of the first 1,000 records, and the one that is chosen. */
export function useRecordNames(type: string, chosen?: string): string[] {
  const mayRead = useCan()('read', type);
  const { data } = useApi<Page<AnyRecord>>(mayRead ? pathOf(type) : undefined, { limit: 1000 }, { staleTime: 5000 });
  return [...new Set([...(data?.items.map(({ name }) => name) ?? []), ...(chosen ? [chosen] : [])])];
}
