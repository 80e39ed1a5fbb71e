import type { ActorReference, Fields, RecordSource } from '@stepwell/model';
import { type ExpressionBuilder, type Selectable, type SelectQueryBuilder, sql } from 'kysely';
import { decode, encode, inBatches, type Schema } from '../schema.ts';
import { Table, type Visibility } from './table.ts';

export interface StoredRecord {
  id: string;
  type: string;
  name: string;
  project: string;
  bundle: string | null;
  version: number;
  description: string;
  source: RecordSource | null;
  /** The type's own fields, except those in `sealed`. */
  spec: Fields;
  /** The fields that are encrypted. */
  sealed: string | null;
  /** What the type computed from the fields when they were saved. */
  derived: Fields;
  /** The blob that the record keeps alive. */
  blobId: string | null;
  createdAt: number;
  createdBy: ActorReference;
  updatedAt: number;
  updatedBy: ActorReference;
  deletedAt: number | null;
}

export interface RecordKey {
  type: string;
  name: string;
}

/** What is kept beside a record so that SQL can find it. */
export interface RecordIndex {
  fields: [field: string, value: string][];
  references: RecordKey[];
}

export type RecordOrder = 'name' | 'createdAt' | 'updatedAt';

export interface RecordQuery {
  type?: string;
  visibility?: Visibility;
  inTrash?: boolean;
  names?: string[];
  namePrefix?: string;
  /** Part of the name or description, in any case. */
  search?: string;
  projects?: string[];
  bundles?: string[];
  sourceId?: string;
  /** Each field must have one of its values. */
  fields?: [field: string, values: string[]][];
  order?: RecordOrder;
  descending?: boolean;
  after?: [value: string | number, id: string];
  limit?: number;
}

type Query = SelectQueryBuilder<Schema, 'record', Selectable<Schema['record']>>;

export class RecordTable extends Table {
  async byName(type: string, name: string): Promise<StoredRecord | undefined> {
    const row = await this.#live().where('type', '=', type).where('name', '=', name).executeTakeFirst();
    return row && fromRow(row);
  }

  /** Also finds a record in the trash. */
  async byId(id: string): Promise<StoredRecord | undefined> {
    const row = await this.db.selectFrom('record').selectAll().where('id', '=', id).executeTakeFirst();
    return row && fromRow(row);
  }

  async list(query: RecordQuery): Promise<StoredRecord[]> {
    const { order = 'name', descending, after, limit } = query;
    const direction = descending ? 'desc' : 'asc';
    let select = filtered(this.db.selectFrom('record').selectAll(), query)
      .orderBy(order, direction)
      .orderBy('id', direction);
    if (after)
      select = select.where(sql`(${sql.ref(order)}, id)`, descending ? '<' : '>', sql`(${after[0]}, ${after[1]})`);
    if (limit !== undefined) select = select.limit(limit);
    return (await select.execute()).map(fromRow);
  }

  /** The live records that need this one. */
  async referrers({ type, name }: RecordKey, limit?: number): Promise<StoredRecord[]> {
    const ids = this.db
      .selectFrom('recordReference')
      .select('recordId')
      .where('type', '=', type)
      .where('name', '=', name);
    const select = this.#live().where('id', 'in', ids).orderBy('type').orderBy('name');
    return (await (limit === undefined ? select : select.limit(limit)).execute()).map(fromRow);
  }

  /** Inserts or replaces. Without `index`, the one that is stored stays. */
  async put(record: StoredRecord, index?: RecordIndex): Promise<void> {
    const row = toRow(record);
    await this.db
      .insertInto('record')
      .values(row)
      .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
      .execute();
    if (index) await this.#replaceIndex(record.id, index);
    const { type, id, name, project, bundle } = record;
    const action = record.deletedAt !== null ? 'deleted' : record.version === 1 ? 'created' : 'updated';
    this.publish({ topic: 'record', action, type, id, name, project, bundle, audience: record.derived.audience });
  }

  /** Changes what is noted about a record, which makes no new version of it. */
  async annotate(
    id: string,
    { source, derived }: Partial<Pick<StoredRecord, 'source' | 'derived'>>,
    index?: RecordIndex,
  ): Promise<void> {
    const row = await this.db
      .updateTable('record')
      .set({
        ...(source !== undefined && { source: encode(source), sourceId: source?.owner.id ?? null }),
        ...(derived && { derived: encode(derived) }),
      })
      .where('id', '=', id)
      .returning(['type', 'name', 'project', 'bundle'])
      .executeTakeFirst();
    if (!row) return;
    if (index) await this.#replaceIndex(id, index);
    this.publish({ topic: 'record', action: 'updated', id, ...row, audience: derived?.audience });
  }

  /** The lowest values of an indexed field, with the ids of their records, those in the trash too. */
  async lowest(field: string, limit: number): Promise<{ id: string; value: string }[]> {
    const rows = await this.db
      .selectFrom('recordField')
      .select(['recordId', 'value'])
      .where('field', '=', field)
      .orderBy('value')
      .limit(limit)
      .execute();
    return rows.map(({ recordId, value }) => ({ id: recordId, value: decode(value) }));
  }

  /** Notes that these records are the same in a later commit. It makes no version and no event. */
  async advanceCommit(ids: string[], from: string, to: string): Promise<void> {
    const source = sql<string>`replace(source, ${`"commit":${encode(from)}`}, ${`"commit":${encode(to)}`})`;
    for (const batch of inBatches(ids))
      await this.db.updateTable('record').set({ source }).where('id', 'in', batch).execute();
  }

  /** Removes a record for good, with its versions and tokens. */
  async purge(id: string): Promise<void> {
    await this.db.deleteFrom('record').where('id', '=', id).execute();
  }

  async purgeDeletedBefore(time: number, limit: number): Promise<number> {
    const old = this.db.selectFrom('record').select('id').where('deletedAt', '<', time).limit(limit);
    return Number((await this.db.deleteFrom('record').where('id', 'in', old).executeTakeFirstOrThrow()).numDeletedRows);
  }

  /** All that hold ciphertext, the trash included. */
  async sealed(): Promise<{ id: string; sealed: string | null }[]> {
    return this.db.selectFrom('record').select(['id', 'sealed']).where('sealed', 'is not', null).execute();
  }

  /** Leaves a record alone that was written since `was` was read. Not every writer holds the lock of records. */
  async reseal(id: string, was: string, sealed: string): Promise<void> {
    await this.db.updateTable('record').set({ sealed }).where('id', '=', id).where('sealed', '=', was).execute();
  }

  async addVersion(record: StoredRecord): Promise<void> {
    const { id: recordId, version } = record;
    await this.db
      .insertInto('recordVersion')
      .values({ recordId, version, content: encode(record) })
      .execute();
  }

  /** Newest first. */
  async versions(recordId: string, { before = 2 ** 31 - 1, limit }: { before?: number; limit: number }) {
    const rows = await this.db
      .selectFrom('recordVersion')
      .select('content')
      .where('recordId', '=', recordId)
      .where('version', '<', before)
      .orderBy('version', 'desc')
      .limit(limit)
      .execute();
    return rows.map(({ content }) => decode<StoredRecord>(content));
  }

  #live(): Query {
    return this.db.selectFrom('record').selectAll().where('deletedAt', 'is', null);
  }

  async #replaceIndex(recordId: string, { fields, references }: RecordIndex): Promise<void> {
    await this.db.deleteFrom('recordField').where('recordId', '=', recordId).execute();
    await this.db.deleteFrom('recordReference').where('recordId', '=', recordId).execute();
    for (const batch of inBatches(fields)) {
      const rows = batch.map(([field, value]) => ({ recordId, field, value: encode(value) }));
      await this.db
        .insertInto('recordField')
        .values(rows)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
    for (const batch of inBatches(references)) {
      const rows = batch.map(({ type, name }) => ({ recordId, type, name }));
      await this.db
        .insertInto('recordReference')
        .values(rows)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
  }
}

function filtered(all: Query, query: RecordQuery): Query {
  const {
    type,
    visibility = 'all',
    inTrash,
    names,
    namePrefix,
    search,
    projects,
    bundles,
    sourceId,
    fields = [],
  } = query;
  let select = all.where('deletedAt', inTrash ? 'is not' : 'is', null);
  if (type) select = select.where('type', '=', type);
  if (visibility !== 'all') select = select.where((where) => visible(where, visibility));
  if (names) select = select.where((where) => where.or(names.map((name) => where('name', '=', name))));
  if (projects) select = select.where('project', 'in', projects);
  if (bundles) select = select.where('bundle', 'in', bundles);
  if (sourceId) select = select.where('sourceId', '=', sourceId);
  if (namePrefix) select = select.where('name', '>=', namePrefix).where('name', '<', `${namePrefix}\u{10FFFF}`);
  if (search) {
    const pattern = `%${search.replace(/[!%_]/g, '!$&')}%`;
    select = select.where(sql<boolean>`lower(name || ' ' || description) like lower(${pattern}) escape '!'`);
  }
  for (const [field, values] of fields) {
    select = select.where('id', 'in', ({ selectFrom }) =>
      selectFrom('recordField').select('recordId').where('field', '=', field).where('value', 'in', values.map(encode)),
    );
  }
  return select;
}

function visible(
  where: ExpressionBuilder<Schema, 'record'>,
  { projects, bundled, ids = [], audience = [] }: Exclude<Visibility, 'all'>,
) {
  const addressed = where
    .selectFrom('recordField')
    .select('recordId')
    .where('field', '=', 'audience')
    .where('value', 'in', audience.map(encode));
  return where.or([
    ...(projects.length > 0 ? [where('project', 'in', projects)] : []),
    ...(bundled ? [where('bundle', 'is not', null)] : []),
    ...(ids.length > 0 ? [where('id', 'in', ids)] : []),
    ...(audience.length > 0 ? [where('id', 'in', addressed)] : []),
  ]);
}

function toRow(record: StoredRecord): Schema['record'] {
  return {
    ...record,
    sourceId: record.source?.owner.id ?? null,
    source: encode(record.source),
    description: encode(record.description),
    spec: encode(record.spec),
    derived: encode(record.derived),
    createdBy: encode(record.createdBy),
    updatedBy: encode(record.updatedBy),
  };
}

function fromRow({ sourceId: _, ...row }: Schema['record']): StoredRecord {
  return {
    ...row,
    source: decode(row.source),
    description: decode(row.description),
    spec: decode(row.spec),
    derived: decode(row.derived),
    createdBy: decode(row.createdBy),
    updatedBy: decode(row.updatedBy),
  };
}
