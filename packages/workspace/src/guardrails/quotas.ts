import { ACTIVE_STATUSES, type ActorReference, type Fields, QuotaExceededError } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { z } from 'zod';
import { principalOf } from '../executions/origin.ts';
import { openRecord, presentRecord } from '../records/read.ts';
import type { OpenRecord } from '../records/record-type.ts';
import type { Scope } from '../scope.ts';
import { type Evaluate, ExpressionError, holds, toCel } from './expressions.ts';
import { type Deed, expressionSchema, guardrailShape, isIn } from './guardrail.ts';
import { showRun } from './shown.ts';

export const quotaSpec = z.strictObject({
  type: z.string().describe('A record type, or `execution` for the runs that have not ended'),
  where: expressionSchema.nullable().default(null).describe('CEL over `record`. Only those count for which it is true'),
  sum: expressionSchema.nullable().default(null).describe('CEL over `record`: how much one counts. Null: 1'),
  per: z.enum(['user', 'project', 'workspace']).describe('Who has the limit to themselves'),
  limit: z.number().min(0).describe('The most that each may have'),
  message: z.string().max(2000).default('').describe('What the user is told, besides the numbers'),
  ...guardrailShape,
});

export type Quota = OpenRecord<z.output<typeof quotaSpec>>;

const MOST_RUNS_COUNTED = 100_000;

/** A record or a run, and whose share it counts against. */
interface Item {
  id: string;
  holder: Pick<ActorReference, 'id' | 'name'>;
  /** As it should be, and as it may still be. The largest counts. */
  show(): Promise<Fields[]>;
}

/** Refuses what adds to a share and leaves it over the limit. What takes from one is let through, however full it is. */
export async function assertWithinQuota(scope: Scope, quota: Quota, deed: Deed): Promise<void> {
  const { limit, per, message, projects } = quota.spec;
  const { record, previous, subject } = deed;
  const holderOf = holdersIn(scope, quota);
  const item = record
    ? await itemOf(scope, record, holderOf)
    : {
        id: subject.id,
        holder: await holderOf({ ...subject, derived: {}, createdBy: deed.maker ?? scope.actor }),
        show: async () => [(await deed.show()).record],
      };
  const { holder } = item;
  try {
    const [needed = 0] = await amountsOf(scope, quota, [item], 'strict');
    const before = previous && isIn(projects, previous.project) ? [await itemOf(scope, previous, holderOf)] : [];
    const [had = 0] = await amountsOf(
      scope,
      quota,
      before.filter((old) => old.holder.id === holder.id),
    );
    if (needed <= had) return;

    // Records change under one lock already. Runs start side by side.
    if (!record) await scope.tables.lock(`quota:${quota.id}`);
    const all = await itemsOf(scope, quota, per === 'project' ? [subject.project] : projects, holderOf);
    const others = all.filter((other) => other.id !== subject.id && other.holder.id === holder.id);
    const used = total(await amountsOf(scope, quota, others));
    if (total([used, needed]) <= limit) return;
    const who = per === 'workspace' ? 'The workspace' : `${per === 'project' ? 'The project ' : ''}"${holder.name}"`;
    throw new QuotaExceededError(
      `${message && `${message.replace(/\.$/, '')}. `}${who} has ${total([used, had])} of the ${limit} that the quota ` +
        `"${quota.name}" allows, and this needs ${total([needed, -had])} more`,
    );
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw new QuotaExceededError(`The quota "${quota.name}" cannot be worked out, so it refuses: ${error.message}`);
  }
}

/** Only over what the caller may read. */
export async function usageOf(scope: Scope, quota: Quota) {
  const { type, projects, limit } = quota.spec;
  const reach = scope.actor.rights.reach('read', type);
  const readable = reach === 'all' ? projects : reach.projects.filter((project) => isIn(projects, project));
  const items = readable?.length === 0 ? [] : await itemsOf(scope, quota, readable, holdersIn(scope, quota));
  const amounts = await amountsOf(scope, quota, items);
  const shares = new Map<string, { name: string; used: number; limit: number }>();
  for (const [index, { holder }] of items.entries())
    shares.set(holder.id, {
      name: holder.name,
      used: total([shares.get(holder.id)?.used ?? 0, amounts[index] ?? 0]),
      limit,
    });
  return [...shares.values()].filter(({ used }) => used > 0).sort((a, b) => b.used - a.used);
}

type Held = Pick<OpenRecord, 'project' | 'derived' | 'createdBy'>;
type HolderOf = (held: Held) => Promise<Item['holder']>;

/** A record is its owner's, or else its maker's. What a flow made is of whoever is behind that run. */
function holdersIn(scope: Scope, { spec: { per } }: Quota): HolderOf {
  const { tables } = scope;
  const known = new Map<string, Item['holder']>();
  return async ({ project, derived: { ownerId }, createdBy }) => {
    if (per !== 'user') return per === 'project' ? { id: project, name: project } : { id: '', name: 'workspace' };
    const id = String(ownerId ?? createdBy.id);
    const holder =
      known.get(id) ?? (ownerId ? await tables.records.byId(id) : undefined) ?? (await principalOf(scope, createdBy));
    known.set(id, holder);
    return holder;
  };
}

async function itemsOf(scope: Scope, { spec: { type } }: Quota, projects: string[] | null, holderOf: HolderOf) {
  const { records, executions } = scope.tables;
  const items: Item[] = [];
  if (type !== 'execution') {
    for (const stored of await records.list({ type, projects: projects ?? undefined }))
      items.push(await itemOf(scope, openRecord(scope, stored), holderOf));
    return items;
  }
  const where = { status: [...ACTIVE_STATUSES], project: projects ?? undefined };
  const show = async (run: ExecutionHead) => [showRun({ ...run, ...(await executions.values(run.id, ['input'])) })];
  for (const run of await executions.list({ where, onlyRuns: true, limit: MOST_RUNS_COUNTED }))
    items.push({ id: run.id, holder: await holderOf({ ...run, derived: {} }), show: () => show(run) });
  return items;
}

async function itemOf(scope: Scope, record: OpenRecord, holderOf: HolderOf): Promise<Item> {
  const type = scope.workspace.recordType(record.type);
  const show = async () =>
    [record, ...(type.lingering?.(record) ?? [])].map((form) => presentRecord(scope, type, form));
  return { id: record.id, holder: await holderOf(record), show };
}

/** One that is there already, and for which the expressions give no answer, counts nothing. */
async function amountsOf(scope: Scope, { spec }: Quota, items: Item[], strictness?: 'strict'): Promise<number[]> {
  if (items.length === 0 || (spec.where === null && spec.sum === null)) return items.map(() => 1);
  const shown: Fields[][] = [];
  for (const item of items) shown.push(await item.show());
  return scope.workspace.guardrails.expressions.run('quota', (evaluate) => {
    const amountOfForm = (form: Fields, index: number) => {
      try {
        return amountOf(evaluate, spec, { record: toCel(form) });
      } catch (error) {
        if (strictness && index === 0) throw error;
        return 0;
      }
    };
    return shown.map((forms) => Math.max(...forms.map(amountOfForm)));
  });
}

function amountOf(evaluate: Evaluate, { where, sum }: Quota['spec'], variables: Fields): number {
  if (where !== null && !holds(evaluate, where, variables)) return 0;
  const amount = sum === null ? 1 : evaluate(sum, variables);
  // A negative one would make room for more.
  if (['number', 'bigint'].includes(typeof amount) && Number(amount) >= 0) return Number(amount);
  throw new ExpressionError('its sum must be a number that is not negative');
}

/** Rounded, so that 0.1 and 0.2 fit into 0.3. */
function total(amounts: number[]): number {
  return Number(amounts.reduce((sum, amount) => sum + amount, 0).toPrecision(15));
}
