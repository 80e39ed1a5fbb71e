import { type CatalogGraph, parseInput } from '@stepwell/model';
import type { StoredRecord } from '@stepwell/store';
import { findRecord, mayRead, requireRecord, type Scope } from '@stepwell/workspace';
import { z } from 'zod';
import { readableRecords, statusOf } from './items.ts';
import { idOf, type Relation, relationsOf } from './relations.ts';
import { findItems } from './search.ts';

export const graphQuery = z.object({
  root: z
    .string()
    .regex(/^\w+:./, 'must be TYPE:NAME, such as flow:deploy')
    .optional()
    .describe('The record in the middle, as TYPE:NAME. Default: all of the catalog that the filters match'),
  depth: z.coerce
    .number()
    .int()
    .min(0)
    .max(10)
    .optional()
    .describe('How many edges away. Default: 2 from a root, else 1'),
});

const MOST_NODES = 200;

/** So much refers to these that a walk through them would reach everything. */
const HUBS = ['team', 'user', 'role', 'project'];

/**
 * Records and what they refer to, both ways. The walk never sets foot on a record that the actor may not read, so
 * neither it nor what lies only behind it shows.
 */
export async function catalogGraph(scope: Scope, query: Record<string, unknown>): Promise<CatalogGraph> {
  const { root, depth = root ? 2 : 1 } = parseInput(graphQuery, query, 'The query is not valid');
  const { root: _, depth: __, ...filters } = query;
  const readable = await readableRecords(scope);
  const walk = new Walk(scope, readable);
  const found = new Map<string, StoredRecord>();
  let isCut = false;
  const admit = (records: StoredRecord[]) =>
    records.filter((record) => {
      if (found.has(idOf(record))) return false;
      isCut ||= found.size === MOST_NODES;
      return !isCut && found.set(idOf(record), record);
    });

  let front = admit(root ? await rootOf(scope, root) : await walk.find(await findItems(scope, filters, readable)));
  for (let step = 0; step < depth; step++) {
    const next: StoredRecord[] = [];
    for (const record of front) {
      if (!isCut && (step === 0 || !HUBS.includes(record.type))) next.push(...admit(await walk.neighbours(record)));
    }
    front = next;
  }
  const records = [...found.values()];
  return {
    nodes: records.map((record) => ({
      id: idOf(record),
      type: record.type,
      name: record.name,
      status: statusOf(record),
    })),
    edges: records.flatMap((record) =>
      walk
        .relations(record)
        .filter((target) => found.has(idOf(target)))
        .map((target) => ({ from: idOf(record), to: idOf(target), relation: target.relation })),
    ),
    isCut,
  };
}

async function rootOf(scope: Scope, root: string): Promise<StoredRecord[]> {
  const colon = root.indexOf(':');
  const { type } = scope.workspace.resource(root.slice(0, colon));
  const { id } = await requireRecord(scope, type, root.slice(colon + 1), 'read');
  const stored = await scope.tables.records.byId(id);
  return stored ? [stored] : [];
}

class Walk {
  readonly #scope: Scope;
  readonly #loaded: Map<string, StoredRecord>;
  readonly #relations = new Map<string, Relation[]>();
  /** The store knows who references a record, but not who only names it. Only the catalog's own types do that. */
  readonly #namedBy = new Map<string, StoredRecord[]>();

  constructor(scope: Scope, records: StoredRecord[]) {
    this.#scope = scope;
    this.#loaded = new Map(records.map((record) => [idOf(record), record]));
    for (const record of records) {
      for (const id of this.relations(record).map(idOf)) {
        if (!this.#namedBy.has(id)) this.#namedBy.set(id, []);
        this.#namedBy.get(id)?.push(record);
      }
    }
  }

  relations(record: StoredRecord): Relation[] {
    const relations = this.#relations.get(record.id) ?? relationsOf(this.#scope, record);
    this.#relations.set(record.id, relations);
    return relations;
  }

  async neighbours(record: StoredRecord): Promise<StoredRecord[]> {
    // The store counts all that lies in a project, and all that holds a role, as referring to it.
    const referrers = record.type === 'project' ? [] : await this.#scope.tables.records.referrers(record);
    const incoming = referrers.filter(
      (other) => mayRead(this.#scope.actor, other) && this.relations(other).some((to) => idOf(to) === idOf(record)),
    );
    return [...(await this.find(this.relations(record))), ...incoming, ...(this.#namedBy.get(idOf(record)) ?? [])];
  }

  /** Those that exist and may be read. */
  async find(keys: { type: string; name: string }[]): Promise<StoredRecord[]> {
    const records: StoredRecord[] = [];
    for (const key of keys) {
      const record = this.#loaded.get(idOf(key)) ?? (await findRecord(this.#scope.tables, key.type, key.name));
      if (record?.name === key.name && mayRead(this.#scope.actor, record)) records.push(record);
    }
    return records;
  }
}
