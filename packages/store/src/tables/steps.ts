import type { TaskCommand } from '@stepwell/model';
import { sql } from 'kysely';
import { decode, encode } from '../schema.ts';
import { Table } from './table.ts';

/** What a step was, by which a later retry of its execution recognises it. All but `label` are hashes. */
export interface StepTrace {
  label: string;
  /** A child execution with the step's id holds its result. */
  isChild: boolean;
  inFinally?: TaskCommand['inFinally'];
  /** Set if the flow gave it a key; then nothing else counts. */
  key?: string;
  /** What it is, with its input. */
  exact: string;
  /** The same, with times and the run's own id blanked. */
  loose: string;
  /** In a flow that draws random values: the same, with all that looks random blanked too. */
  vague?: string;
  /** What it is without its input, and for a child the code that started it. */
  place: string;
}

export interface StoredStep<Answer = object> {
  id: string;
  executionId: string;
  position: number;
  /** The answer to a call. */
  answer?: Answer;
  trace?: StepTrace;
  /** The step of an earlier execution that this one was recognised as. */
  matchedId?: string;
}

/** What flows have done. A call's row commits with its change, so a repeated call finds it. */
export class StepTable extends Table {
  async find<Answer>(id: string): Promise<Answer | undefined> {
    const row = await this.db.selectFrom('step').select('answer').where('id', '=', id).executeTakeFirst();
    return (row && decode<Answer | null>(row.answer)) ?? undefined;
  }

  async add({ answer, trace, matchedId, ...step }: StoredStep): Promise<void> {
    const row = { ...step, matchedId: matchedId ?? null, trace: encode(trace), answer: encode(answer) };
    await this.db
      .insertInto('step')
      .values(row)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }

  /** Replaces the answer of a call that had to wait. */
  async answer(executionId: string, position: number, answer: object): Promise<void> {
    await this.db
      .updateTable('step')
      .set({ answer: encode(answer) })
      .where('executionId', '=', executionId)
      .where('position', '=', position)
      .execute();
  }

  /** In order, with the status of each child, and without the answers, which may be large. */
  async traced(executionId: string) {
    const rows = await this.db
      .selectFrom('step')
      .leftJoin('execution', 'execution.id', 'step.id')
      .select(['step.id', 'step.position', 'trace', 'matchedId', 'execution.status', 'execution.detached'])
      .select(({ fn }) => fn<string>('substr', ['answer', sql.lit(1), sql.lit(8)]).as('answerStart'))
      .where('executionId', '=', executionId)
      .where('trace', '!=', 'null')
      .orderBy('step.position')
      .execute();
    return rows.map(({ trace, answerStart, detached, ...row }) => ({
      ...row,
      trace: decode<StepTrace>(trace),
      detached: detached === 1,
      isAnswered: !answerStart.startsWith('{"defer') && !answerStart.startsWith('{"error'),
    }));
  }

  async isMatched(executionId: string, matchedId: string): Promise<boolean> {
    const select = this.db
      .selectFrom('step')
      .select('id')
      .where('matchedId', '=', matchedId)
      .where('executionId', '=', executionId);
    return (await select.executeTakeFirst()) !== undefined;
  }
}
