import { randomUUID } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Fields } from '@stepwell/model';
import { type Actor, type Ledger, type OpenRecord, referenceTo, SYSTEM, storeRecord } from '@stepwell/workspace';

/* Records that the server alone writes, with no check of rights, and their encrypted blobs. */

export function newRecord<Spec>(by: Actor, type: string, name: string, project: string, spec: Spec): OpenRecord<Spec> {
  const [now, actor] = [Date.now(), referenceTo(by)];
  return {
    id: randomUUID(),
    type,
    name,
    project,
    spec,
    description: '',
    bundle: null,
    source: null,
    derived: {},
    blobId: null,
    version: 0,
    createdAt: now,
    createdBy: actor,
    updatedAt: now,
    updatedBy: actor,
    deletedAt: null,
  };
}

/** Stores it as its next version, with these fields changed. */
export async function putRecord<Spec>(ledger: Ledger, record: OpenRecord<Spec>, changes: Partial<Spec> = {}) {
  const next = { ...record, spec: { ...record.spec, ...changes }, version: record.version + 1, updatedAt: Date.now() };
  const type = ledger.workspace.resource(record.type).recordType;
  if (type) await storeRecord({ ...ledger, actor: SYSTEM }, type, next as OpenRecord<Fields>);
  return next;
}

export async function purgeRecord({ tables }: Ledger, id: string): Promise<void> {
  const record = await tables.records.byId(id);
  if (!record) return;
  // For the change feed, which hears nothing of a purge.
  await tables.records.put({ ...record, deletedAt: Date.now() });
  await tables.records.purge(id);
  if (record.blobId) await tables.blobs.remove(record.blobId);
}

/** It lives as long as a record names it as its `blobId`. */
export async function putSealed(
  { tables, workspace }: Ledger,
  text: string,
  id: string = randomUUID(),
): Promise<string> {
  await tables.blobs.put(id, null, workspace.keys.seal(gzipSync(text), id));
  return id;
}

export async function readSealed({ tables, workspace }: Ledger, id: string): Promise<string> {
  return gunzipSync(workspace.keys.open(await tables.blobs.get(id), id)).toString();
}
