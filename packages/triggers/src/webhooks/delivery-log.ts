import type { DeliverySummary, Tables } from '@stepwell/store';
import type { WebhookCall } from './call.ts';

const MB = 1024 * 1024;

/** For each webhook. A stranger's calls can take up no more than the smaller of these. */
export const KEPT = { accepted: { count: 100, bytes: 100 * MB }, refused: { count: 50, bytes: 5 * MB } };
const LARGEST_REFUSED_BODY = MB / 4;

export type Verdict = Pick<DeliverySummary, 'id' | 'result'> &
  Partial<Pick<DeliverySummary, 'status' | 'reason' | 'deliveryId' | 'executionId' | 'replayOf' | 'size'>>;

/** `call` is without credentials. A `size` beyond its body's says that the body was not read. */
export async function recordDelivery(
  tables: Tables,
  webhookId: string,
  call: WebhookCall,
  verdict: Verdict,
): Promise<DeliverySummary> {
  const { method, path, address, query, headers, body } = call;
  const { id, result, size = body.length, status = null, executionId = null, replayOf = null } = verdict;
  const replayable = size === body.length && (result !== 'refused' || size <= LARGEST_REFUSED_BODY);
  const summary = {
    id,
    at: new Date().toISOString(),
    method,
    path,
    address,
    size,
    result,
    status,
    reason: verdict.reason?.slice(0, 2000) ?? null,
    deliveryId: verdict.deliveryId?.slice(0, 255) ?? null,
    executionId,
    replayOf,
    replayable,
  };
  await tables.deliveries.add(webhookId, { summary, request: { query, headers }, body: replayable ? body : null });
  return summary;
}
