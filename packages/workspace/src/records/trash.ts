import { assertAllowed, referenceTo } from '../access/actor.ts';
import { audit } from '../audit.ts';
import { judgeDelete } from '../guardrails/deeds.ts';
import type { Scope } from '../scope.ts';
import { assertNotNeeded, assertNotReadOnly } from './guards.ts';
import { findInTrash, findRecord, notFound, requireRecord } from './read.ts';
import type { OpenRecord, RecordType } from './record-type.ts';
import { storeRecord } from './store-record.ts';
import { assertVersion } from './write.ts';

export interface DeleteOptions {
  ifVersion?: number;
  /** Removes it for good, also from the trash. */
  purge?: boolean;
  /** For a bundle or a sync, which may remove a read-only record of their own. */
  byKeeper?: boolean;
}

/** Moves a record to the trash, or says that its type will do so later. It refuses before it writes anything. */
export async function deleteRecord(
  scope: Scope,
  type: RecordType,
  selector: string,
  options: DeleteOptions = {},
): Promise<{ isDeferred: true } | undefined> {
  const { tables } = scope;
  await tables.lock('records');
  if (options.purge && !(await findRecord(tables, type.type, selector))) return purge(scope, type, selector);

  const record = await requireRecord(scope, type.type, selector, 'delete');
  assertVersion(record, options.ifVersion);
  if (!options.byKeeper) await assertNotReadOnly(scope, record);
  await type.beforeDelete?.(scope, record);
  await assertNotNeeded(scope, record, 'deleted');
  await judgeDelete(scope, type, record, options);
  if (await type.deferDelete?.(scope, record)) return { isDeferred: true };

  await moveToTrash(scope, type, record);
  return options.purge ? purge(scope, type, record.id) : undefined;
}

/** With no checks. */
export async function moveToTrash(scope: Scope, type: RecordType, record: OpenRecord): Promise<void> {
  const now = Date.now();
  const deleted = {
    ...record,
    version: record.version + 1,
    updatedAt: now,
    updatedBy: referenceTo(scope.actor),
    deletedAt: now,
  };
  await storeRecord(scope, type, deleted);
  await audit(scope, 'delete', record);
  await type.afterDelete?.(scope, record);
}

async function purge(scope: Scope, { type }: RecordType, selector: string): Promise<undefined> {
  const record = await findInTrash(scope.tables, type, selector);
  if (!record) throw notFound(type, selector);
  assertAllowed(scope.actor, 'delete', record);
  await scope.tables.records.purge(record.id);
  await audit(scope, 'purge', record);
}
