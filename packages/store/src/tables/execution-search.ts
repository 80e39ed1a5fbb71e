import { type RawBuilder, sql } from 'kysely';
import type { Database } from '../schema.ts';

/** Conditions of which a row must meet one. Each has an index that gives its rows in the order of `seq`. */
export type Alternatives = RawBuilder<boolean>[];

/** The rows that a page can come from: `lowest <= seq <= highest`. */
export interface Span {
  lowest: number;
  highest: number;
  oldestFirst: boolean;
}

/** So many rows of a filter show how dense it is. */
const SAMPLE = 200;
const MOST_ALTERNATIVES = 20;
/** Rows are not inserted in the exact order of their times. This is how far one may be out of place. */
const DISORDER = 1000;

export const orderOf = (span: Span) => sql.raw(span.oldestFirst ? 'asc' : 'desc');

/** Turns a page's position and a range of times into a range of `seq`, which every index can seek to. */
export async function spanOf(
  db: Database,
  page: { after?: number; oldestFirst?: boolean; createdAfter?: number; createdBefore?: number },
): Promise<Span> {
  const { after, oldestFirst = false, createdAfter, createdBefore } = page;
  const nearest = (condition: RawBuilder<unknown>) =>
    sql`(select seq from execution where ${condition} limit ${sql.lit(DISORDER)}) as nearest`;
  const all = sql`execution`;
  const since = createdAfter === undefined ? all : nearest(sql`"createdAt" >= ${createdAfter} order by "createdAt"`);
  const until =
    createdBefore === undefined ? all : nearest(sql`"createdAt" < ${createdBefore} order by "createdAt" desc`);
  const { rows } = await sql<{ lowest: number | null; highest: number | null }>`
    select (select min(seq) from ${since}) as lowest, (select max(seq) from ${until}) as highest`.execute(db);
  const span = { lowest: rows[0]?.lowest ?? Number.MAX_SAFE_INTEGER, highest: rows[0]?.highest ?? 0, oldestFirst };
  if (after === undefined) return span;
  return oldestFirst
    ? { ...span, lowest: Math.max(span.lowest, after + 1) }
    : { ...span, highest: Math.min(span.highest, after - 1) };
}

/** The rows that meet a condition, as a query of the one column `found`. */
export function rowsWhere(condition: RawBuilder<boolean>, { lowest, highest }: Span) {
  return sql<{ found: number }>`
    select seq as found from execution where ${condition} and seq >= ${lowest} and seq <= ${highest}`;
}

/**
 * The filter with the fewest rows, whose index is the one to walk. A planner cannot tell: it knows how many rows a
 * column has for the average value, and a list asks for the rare ones, such as what failed.
 */
export async function sparsest(db: Database, filters: Alternatives[], span: Span): Promise<Alternatives | undefined> {
  const candidates = filters.filter((alternatives) => alternatives.length <= MOST_ALTERNATIVES);
  if (candidates.length < 2) return candidates[0];
  const densities = await Promise.all(
    candidates.map(async (alternatives) => {
      const parts = await Promise.all(alternatives.map((condition) => densityOf(db, condition, span)));
      return parts.reduce((sum, part) => sum + part, 0);
    }),
  );
  return candidates[densities.indexOf(Math.min(...densities))];
}

async function densityOf(db: Database, condition: RawBuilder<boolean>, span: Span): Promise<number> {
  const { rows } = await sql<{ count: number; lowest: number; highest: number }>`
    select count(*) as count, min(found) as lowest, max(found) as highest
    from (${rowsWhere(condition, span)} order by seq ${orderOf(span)} limit ${sql.lit(SAMPLE)}) as sample`.execute(db);
  const { count = 0, lowest = 0, highest = 0 } = rows[0] ?? {};
  const walked = count < SAMPLE ? span : span.oldestFirst ? { ...span, highest } : { ...span, lowest };
  return count / Math.max(1, walked.highest - walked.lowest + 1);
}
