import { ConflictError } from '@stepwell/model';
import type { LockClaim } from '@stepwell/store';
import { z } from 'zod';
import { type CallScope, DEFERRED, defineCall } from '../calls/call.ts';
import type { Feature } from '../feature.ts';
import { nameSchema } from '../records/names.ts';
import { requireRecord } from '../records/read.ts';
import type { Ledger, Scope } from '../scope.ts';
import { answerWait } from './waits.ts';

const target = z.union([z.object({ name: nameSchema }), z.object({ setting: z.string() })]);

/** Named locks and semaphores. Their names are one space for all projects, so that a lock always excludes. */
export const locks: Feature = {
  calls: {
    'lock.acquire': defineCall({
      args: z.intersection(target, z.object({ limit: z.int().min(1).max(10_000).default(1) })),
      mode: 'write',
      async run(scope, args) {
        const { tables } = scope;
        const name = await lockNameOf(scope, args);
        await tables.lock(`lock:${name}`);
        const held = !(await tables.locks.firstWaiting(name)) && (await tables.locks.countHolders(name)) < args.limit;
        const claim = { executionId: scope.execution.id, position: scope.step.position };
        await tables.locks.add({ ...claim, name, held, capacity: args.limit, createdAt: Date.now() });
        if (held) return null;
        await tables.waiters.add(subjectOf(claim), claim);
        return DEFERRED;
      },
    }),
    'lock.release': defineCall({
      args: z.union([z.object({ position: z.int() }), z.object({ setting: z.string() })]),
      mode: 'write',
      async run(scope, args) {
        const claims = await scope.tables.locks.list({ executionId: scope.execution.id });
        const name = 'setting' in args ? await lockNameOf(scope, args) : undefined;
        const claim = claims.find((own) =>
          'position' in args ? own.position === args.position : own.held && own.name === name,
        );
        if (claim) await release(scope, claim);
        else if ('setting' in args)
          throw new ConflictError(`This execution does not hold the setting "${args.setting}"`);
      },
    }),
  },
  async onWaitDropped(ledger, { subject, executionId }) {
    if (!subject.startsWith('lock:')) return;
    const claims = await ledger.tables.locks.list({ executionId });
    for (const claim of claims.filter((own) => subjectOf(own) === subject)) await release(ledger, claim);
  },
  async onEnded(ledger, { id, type }) {
    if (type === 'TASK') return;
    for (const claim of await ledger.tables.locks.list({ executionId: id })) await release(ledger, claim);
  },
};

/** Who holds and who waits for which lock, as far as the actor may read those executions. */
export async function listLocks({ actor, tables }: Scope) {
  const items = [];
  for (const { name, executionId, held, capacity, createdAt } of await tables.locks.list({}, 1000)) {
    const execution = await tables.executions.head(executionId);
    if (!execution || !actor.rights.allows('read', { ...execution, type: 'execution' })) continue;
    const [kind, ...rest] = name.split(':');
    const shown = kind === 'setting' ? (await tables.records.byId(rest.join(':')))?.name : rest.join(':');
    items.push({
      kind,
      name: shown,
      held,
      limit: capacity,
      executionId,
      executionName: execution.name,
      requestedAt: new Date(createdAt).toISOString(),
    });
  }
  return { items, next: null };
}

async function lockNameOf(scope: CallScope, wanted: z.output<typeof target>): Promise<string> {
  return 'name' in wanted
    ? `named:${wanted.name}`
    : `setting:${(await requireRecord(scope, 'setting', wanted.setting, 'update')).id}`;
}

function subjectOf({ executionId, position }: Pick<LockClaim, 'executionId' | 'position'>): string {
  return `lock:${executionId}:${position}`;
}

/** Takes a claim out of the line, and grants the lock to those at its head for whom there is room. */
async function release(ledger: Ledger, claim: LockClaim): Promise<void> {
  const { locks: table, waiters, lock } = ledger.tables;
  await lock(`lock:${claim.name}`);
  await table.remove(claim);
  await waiters.take(subjectOf(claim));
  for (let next = await table.firstWaiting(claim.name); next; next = await table.firstWaiting(claim.name)) {
    if ((await table.countHolders(claim.name)) >= next.capacity) return;
    // One that has just given up no longer waits, and is passed over.
    const [waiter] = await waiters.take(subjectOf(next));
    if (!waiter) await table.remove(next);
    else {
      await table.grant(next);
      await answerWait(ledger, waiter, { value: null });
    }
  }
}
