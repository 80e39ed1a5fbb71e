import type { Fields } from '@stepwell/model';
import { AUDIT_FILTERS, type AuditEntry } from '@stepwell/store';
import { referenceTo, refusal } from './access/actor.ts';
import { numberCursor, readListQuery, toPage } from './records/list-query.ts';
import type { Scope } from './scope.ts';

export interface AuditSubject {
  type: string;
  id?: string;
  name: string;
  project?: string;
}

/** Notes who did what, in the same transaction as the deed. `detail` must hold no value of a record. */
export function audit({ actor, tables }: Scope, action: string, subject?: AuditSubject, detail: Fields = {}) {
  return tables.audit.add({
    time: Date.now(),
    action,
    actor: referenceTo(actor),
    type: subject?.type ?? null,
    recordId: subject?.id ?? null,
    name: subject?.name ?? null,
    project: subject?.project ?? null,
    detail,
  });
}

export async function listAudit({ actor, tables }: Scope, query: Fields) {
  const visibility = actor.rights.reach('read', 'audit');
  if (visibility !== 'all' && visibility.projects.length === 0) {
    throw refusal(actor, 'read the audit log', { operation: 'read', type: 'audit' });
  }
  const { filters, limit, after } = readListQuery(query, { filters: AUDIT_FILTERS, sorts: ['-at'] });
  const entries = await tables.audit.list({
    visibility,
    where: filters,
    before: numberCursor(after),
    limit: limit + 1,
  });
  const present = ({ id, time, ...entry }: AuditEntry) => ({ id, at: new Date(time).toISOString(), ...entry });
  return toPage(entries, limit, present, (entry) => entry.id);
}
