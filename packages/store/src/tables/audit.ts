import type { ActorReference, Fields } from '@stepwell/model';
import { decode, encode } from '../schema.ts';
import { Table, type Visibility } from './table.ts';

export interface AuditEntry {
  id: number;
  time: number;
  action: string;
  actor: ActorReference;
  /** What it was done to. */
  type: string | null;
  recordId: string | null;
  name: string | null;
  project: string | null;
  detail: Fields;
}

export const AUDIT_FILTERS = ['action', 'actorId', 'actorName', 'type', 'recordId', 'name', 'project'] as const;

export interface AuditQuery {
  visibility: Visibility;
  where: Partial<Record<(typeof AUDIT_FILTERS)[number], string[]>>;
  before?: number;
  limit: number;
}

export class AuditTable extends Table {
  async add({ actor, name, detail, ...entry }: Omit<AuditEntry, 'id'>): Promise<void> {
    const who = { actorType: actor.type, actorId: actor.id, actorName: encode(actor.name) };
    await this.db
      .insertInto('audit')
      .values({ ...entry, ...who, name: encode(name), detail: encode(detail) })
      .execute();
  }

  /** Newest first. */
  async list({ visibility, where: wanted, before, limit }: AuditQuery): Promise<AuditEntry[]> {
    let select = this.db.selectFrom('audit').selectAll();
    if (visibility !== 'all') {
      select = select.where((where) => where.or(visibility.projects.map((project) => where('project', '=', project))));
    }
    for (const column of AUDIT_FILTERS) {
      const values = column === 'name' || column === 'actorName' ? wanted[column]?.map(encode) : wanted[column];
      if (values) select = select.where(column, 'in', values);
    }
    if (before !== undefined) select = select.where('id', '<', before);
    const rows = await select.orderBy('id', 'desc').limit(limit).execute();
    return rows.map(({ actorType, actorId, actorName, name, detail, ...entry }) => ({
      ...entry,
      actor: { type: actorType, id: actorId, name: decode(actorName) },
      name: decode(name),
      detail: decode(detail),
    }));
  }
}
