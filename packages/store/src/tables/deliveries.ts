import { sql } from 'kysely';
import { decode, encode } from '../schema.ts';
import { Table } from './table.ts';

/** What became of one call of a webhook. */
export interface DeliverySummary {
  id: string;
  at: string;
  method: string;
  path: string;
  address: string;
  size: number;
  result: 'accepted' | 'duplicate' | 'answered' | 'refused';
  /** The HTTP status of a refusal. */
  status: number | null;
  reason: string | null;
  /** The sender's own id. */
  deliveryId: string | null;
  executionId: string | null;
  replayOf: string | null;
  /** Whether its body was kept. */
  replayable: boolean;
}

export interface StoredDelivery {
  summary: DeliverySummary;
  request: { query: Record<string, string | string[]>; headers: Record<string, string> };
  body: Uint8Array | null;
}

/** The recent calls of webhooks, and their count against a rate limit. */
export class DeliveryTable extends Table {
  async add(webhookId: string, { summary, request, body }: StoredDelivery): Promise<void> {
    const row = { id: summary.id, webhookId, refused: Number(summary.result === 'refused') };
    await this.db
      .insertInto('delivery')
      .values({ ...row, keptBytes: body?.length ?? 0, summary: encode(summary), request: encode(request), body })
      .execute();
  }

  async get(webhookId: string, id: string): Promise<StoredDelivery | undefined> {
    const row = await this.#of(webhookId)
      .select(['summary', 'request', 'body'])
      .where('id', '=', id)
      .executeTakeFirst();
    return row && { summary: decode(row.summary), request: decode(row.request), body: row.body };
  }

  /** Newest first. */
  async list(webhookId: string): Promise<DeliverySummary[]> {
    const rows = await this.#of(webhookId).select('summary').execute();
    return rows.map(({ summary }) => decode(summary));
  }

  /** Keeps the newest, as far as both limits allow. Those that were refused and the others never displace each other. */
  async trim(webhookId: string, refused: boolean, keep: { count: number; bytes: number }): Promise<void> {
    await this.lock(`deliveries:${webhookId}`);
    const rows = await this.#of(webhookId)
      .select(['seq', 'keptBytes'])
      .where('refused', '=', Number(refused))
      .execute();
    let bytes = 0;
    const surplus = rows.find(({ keptBytes }, index) => {
      bytes += keptBytes;
      return index >= keep.count || bytes > keep.bytes;
    });
    if (!surplus) return;
    await this.db
      .deleteFrom('delivery')
      .where('webhookId', '=', webhookId)
      .where('refused', '=', Number(refused))
      .where('seq', '<=', surplus.seq)
      .execute();
  }

  /** Counts a call. A window opens with the first call after the last one has closed. */
  countCall(webhookId: string, now: number, windowMs: number): Promise<{ startedAt: number; calls: number }> {
    const isOver = sql`"rateWindow"."startedAt" <= ${now - windowMs}`;
    return this.db
      .insertInto('rateWindow')
      .values({ webhookId, startedAt: now, calls: 1 })
      .onConflict((conflict) =>
        conflict.column('webhookId').doUpdateSet({
          startedAt: sql`case when ${isOver} then excluded."startedAt" else "rateWindow"."startedAt" end`,
          calls: sql`case when ${isOver} then 1 else "rateWindow".calls + 1 end`,
        }),
      )
      .returning(['startedAt', 'calls'])
      .executeTakeFirstOrThrow();
  }

  #of(webhookId: string) {
    return this.db.selectFrom('delivery').where('webhookId', '=', webhookId).orderBy('seq', 'desc');
  }
}
