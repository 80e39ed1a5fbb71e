import { sql } from 'kysely';
import { decode, encode } from '../schema.ts';
import { Table } from './table.ts';

/** Where a schedule stands. It changes with every tick, so it is kept apart from the record. */
export interface ScheduleState {
  enabled: boolean;
  /** The one scheduler execution that may fire. */
  executionId: string | null;
  /** How many runs it has started. */
  runs: number;
  /** How many ticks it has recorded, the skipped ones too. */
  ticks: number;
  lastTick: number | null;
  /** When it was enabled, or its times were last changed. Nothing before that counts as missed. */
  activeSince: number;
  /** A hash of what decides its times. */
  timing: string;
  /** Why it has no scheduler execution, or why the last one failed. */
  problem: string | null;
  /** Why it disabled itself, and a hash of the config that it had. */
  finished: { reason: string; config: string } | null;
  /** The scheduler executions that have ended and are still kept, oldest first. */
  ended: string[];
}

export interface Tick {
  scheduledAt: string;
  recordedAt: string;
  result: 'started' | 'skipped';
  reason: string | null;
  iteration: number | null;
  executionId: string | null;
}

/** The running state of schedules, and their recent ticks. */
export class ScheduleTable extends Table {
  async state(scheduleId: string): Promise<ScheduleState | undefined> {
    const select = this.db.selectFrom('scheduleState').select('state').where('scheduleId', '=', scheduleId);
    const row = await select.executeTakeFirst();
    return row && decode(row.state);
  }

  async setState(scheduleId: string, state: ScheduleState): Promise<void> {
    const row = { enabled: Number(state.enabled), executionId: state.executionId, state: encode(state) };
    await this.db
      .insertInto('scheduleState')
      .values({ scheduleId, ...row })
      .onConflict((conflict) => conflict.column('scheduleId').doUpdateSet(row))
      .execute();
  }

  /** The ids of those that are enabled and have no live scheduler execution. */
  async unattended(): Promise<string[]> {
    const rows = await this.db
      .selectFrom('scheduleState')
      .leftJoin('execution', 'execution.id', 'scheduleState.executionId')
      .select('scheduleId')
      .where('enabled', '=', 1)
      .where((where) => where.or([where('execution.id', 'is', null), where('execution.endedAt', 'is not', null)]))
      .execute();
    return rows.map(({ scheduleId }) => scheduleId);
  }

  /** The ids of the runs that its ticks started and that have not ended, newest first. */
  async activeRuns(scheduleId: string, limit: number): Promise<string[]> {
    const rows = await this.db
      .selectFrom('execution')
      .select('id')
      .where(sql<boolean>`"triggerType" = 'schedule' and "endedAt" is null and type = 'FLOW' and id = "rootId"`)
      .where('triggerId', '=', scheduleId)
      .orderBy('seq', 'desc')
      .limit(limit)
      .execute();
    return rows.map(({ id }) => id);
  }

  /** Ticks are numbered in a row, and only the last `keep` stay. */
  async addTick(scheduleId: string, number: number, tick: Tick, keep: number): Promise<void> {
    await this.db
      .insertInto('tick')
      .values({ scheduleId, number, content: encode(tick) })
      .execute();
    await this.db
      .deleteFrom('tick')
      .where('scheduleId', '=', scheduleId)
      .where('number', '<=', number - keep)
      .execute();
  }

  /** Newest first. */
  async ticks(scheduleId: string, limit: number): Promise<Tick[]> {
    const select = this.db.selectFrom('tick').select('content').where('scheduleId', '=', scheduleId);
    return (await select.orderBy('number', 'desc').limit(limit).execute()).map(({ content }) => decode(content));
  }
}
