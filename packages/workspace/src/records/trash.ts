import { assertAllowed, referenceTo } from '../access/actor.ts';
import { audit } from '../audit.ts';
import type { Scope } from '../scope.ts';
import { assertNotNeeded, assertNotReadOnly } from './guards.ts';
import { findInTrash, findRecord, notFound, requireRecord } from './read.ts';
import type { RecordType } from './record-type.ts';
import { assertVersion, storeRecord } from './write.ts';

export interface DeleteOptions {
  ifVersion?: number;
  /** Removes it for good, also from the trash. */
  purge?: boolean;
  /** For a bundle or a sync, which may remove a read-only record of their own. */
  byKeeper?: boolean;
}

/** Moves a record to the trash. It refuses before it writes anything. */
export async function deleteRecord(scope: Scope, type: RecordType, selector: string, options: DeleteOptions = {}) {
  const { actor, tables } = scope;
  await tables.lock('records');
  if (options.purge && !(await findRecord(tables, type.type, selector))) return purge(scope, type, selector);

  const record = await requireRecord(scope, type.type, selector, 'delete');
  assertVersion(record, options.ifVersion);
  if (!options.byKeeper) await assertNotReadOnly(scope, record);
  await type.beforeDelete?.(scope, record);
  await assertNotNeeded(scope, record, 'deleted');

  const now = Date.now();
  const deleted = {
    ...record,
    version: record.version + 1,
    updatedAt: now,
    updatedBy: referenceTo(actor),
    deletedAt: now,
  };
  await storeRecord(scope, type, deleted);
  await audit(scope, 'delete', record);
  await type.afterDelete?.(scope, record);
  if (options.purge) await purge(scope, type, record.id);
}

async function purge(scope: Scope, { type }: RecordType, selector: string): Promise<void> {
  const record = await findInTrash(scope.tables, type, selector);
  if (!record) throw notFound(type, selector);
  assertAllowed(scope.actor, 'delete', record);
  await scope.tables.records.purge(record.id);
  await audit(scope, 'purge', record);
}
