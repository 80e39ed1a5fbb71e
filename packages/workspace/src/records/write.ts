import { isDeepStrictEqual } from 'node:util';
import {
  assertValueLimits,
  ConflictError,
  type Fields,
  InvalidInputError,
  isPlainObject,
  looksLikeId,
  parseInput,
  type RecordSource,
  VersionConflictError,
} from '@stepwell/model';
import { v7 as timeOrderedId } from 'uuid';
import { z } from 'zod';
import { assertAllowed, referenceTo } from '../access/actor.ts';
import { assignmentsOf } from '../access/roles.ts';
import { audit } from '../audit.ts';
import { judgeSave } from '../guardrails/deeds.ts';
import type { Scope } from '../scope.ts';
import {
  assertMayMove,
  assertMayShapeIdentity,
  assertMoveGainsNothing,
  assertNotNeeded,
  assertNotReadOnly,
  assertReferencesExist,
  changedFields,
} from './guards.ts';
import { nameSchema } from './names.ts';
import { assertMay, findRecord, notFound, openRecord, without } from './read.ts';
import type { OpenRecord, RecordType, ReferenceChange } from './record-type.ts';
import { referencesOf, storeRecord } from './store-record.ts';

const headerShape = {
  name: nameSchema.describe('Unique in its type'),
  description: z.string().max(65_536).optional().describe('What it is for'),
  project: nameSchema.optional().describe('The project that it lies in, which permissions go by'),
};

const READ_ONLY = [
  'id',
  'recordType',
  'bundle',
  'source',
  'version',
  'createdAt',
  'createdBy',
  'updatedAt',
  'updatedBy',
];

export interface SaveRequest {
  /**
   * - `create`: the name must be free.
   * - `replace`: creates, or sets every own field.
   * - `merge`: creates, or sets the given fields.
   * - `update`: sets the given fields of one that exists.
   */
  mode: 'create' | 'replace' | 'merge' | 'update';
  /** A name or an id. Default: the name among the fields. */
  selector?: string;
  /** `name`, `description`, `project` and own fields, side by side. */
  fields: unknown;
  ifVersion?: number;
  /** For a bundle or a sync, which keep their records up to date and so may write a read-only one. */
  keeper?: { bundle: string | null; source: RecordSource | null };
  /** Others are saved in the same transaction, which a project may name though they come after it. */
  isInBatch?: boolean;
  upcoming?: ReferenceChange['upcoming'];
  /** What a new record is made from: the original of a copy, or itself in the trash. */
  origin?: OpenRecord;
}

export interface Saved {
  record: OpenRecord;
  previous?: OpenRecord;
  result: 'created' | 'updated' | 'unchanged';
  shownOnce?: Fields;
}

/** The one way in which a record is created or changed. It refuses before it writes anything. */
export async function saveRecord(scope: Scope, type: RecordType, request: SaveRequest): Promise<Saved> {
  await scope.tables.lock('records');
  if (!isPlainObject(request.fields))
    throw new InvalidInputError(`A ${type.type} is given as a JSON object of its fields`);
  const given = without(request.fields, [...READ_ONLY, 'deletedAt', ...Object.keys(type.computed ?? {})]);
  const current = await findCurrent(scope, type, request, given);
  if (!current && type.admit)
    given.project = await type.admit(scope, { project: request.origin?.project, ...request.origin?.spec, ...given });
  else authorise(scope, type, current, given, request);
  assertVersion(current, request.ifVersion);
  if (current && !request.keeper) await assertNotReadOnly(scope, current);

  const { record, shownOnce } = await draft(scope, type, request, given, current);
  if (current && isUnchanged(current, record)) {
    const { source } = record;
    if (!isDeepStrictEqual(current.source, source)) await scope.tables.records.annotate(current.id, { source });
    return { record: { ...current, source }, previous: current, result: 'unchanged' };
  }
  // What was edited here is no longer what the commit holds.
  if (record.source && !request.keeper) record.source = { owner: record.source.owner, path: record.source.path };

  if (record.name !== current?.name) {
    if (await findRecord(scope.tables, type.type, record.name)) throw nameTaken(type.type, record.name);
    if (current) await assertNotNeeded(scope, current, 'renamed');
  }
  if (!(request.isInBatch && type.type === 'project'))
    await assertReferencesExist(scope, record, referencesOf(type, record));
  const change = current && { record, previous: current, upcoming: request.upcoming ?? (() => undefined) };
  if (change) await tellReferrers(scope, 'beforeReferenceChange', change);
  await judgeSave(scope, type, request, record, current);
  await storeRecord(scope, type, record);
  const action = current ? 'update' : request.origin?.deletedAt ? 'restore' : 'create';
  await audit(scope, action, record, current ? { fields: changedFields(current, record) } : {});
  await type.afterSave?.(scope, record, current);
  if (change) await tellReferrers(scope, 'afterReferenceChange', change);
  return { record, previous: current, result: current ? 'updated' : 'created', shownOnce };
}

async function tellReferrers(scope: Scope, hook: `${'before' | 'after'}ReferenceChange`, change: ReferenceChange) {
  // Every record references its project.
  if (change.record.type === 'project') return;
  for (const referrer of await scope.tables.records.referrers(change.previous))
    await scope.workspace.recordTypes.get(referrer.type)?.[hook]?.(scope, openRecord(scope, referrer), change);
}

/** As `ifVersion`, asks only that the record exists. 0 asks that it does not. */
export const ANY_VERSION = -1;

export function assertVersion(record: OpenRecord | undefined, ifVersion: number | undefined): void {
  if (ifVersion === undefined || ifVersion === (record?.version ?? 0) || (record && ifVersion === ANY_VERSION)) return;
  if (!record) throw new VersionConflictError('There is no such record, so it is not at the version that was expected');
  const state = ifVersion === 0 ? 'exists already' : `is at version ${record.version}, not at ${ifVersion}`;
  throw new VersionConflictError(`The ${record.type} "${record.name}" ${state}. Read it again and repeat the change`);
}

async function findCurrent(scope: Scope, { type }: RecordType, request: SaveRequest, given: Fields) {
  if (request.mode === 'create') return undefined;
  const selector = request.selector ?? String(given.name);
  const stored = await findRecord(scope.tables, type, selector);
  if (!stored && (request.mode === 'update' || looksLikeId(selector))) throw notFound(type, selector);
  return stored && openRecord(scope, stored);
}

function authorise(
  scope: Scope,
  type: RecordType,
  current: OpenRecord | undefined,
  given: Fields,
  request: SaveRequest,
) {
  const { actor } = scope;
  if (!current) {
    assertAllowed(actor, 'create', {
      type: type.type,
      project: projectOf(scope, type, given, request, request.origin),
    });
  } else if (current.id !== actor.id) {
    assertMay(actor, 'update', current);
  }
}

function projectOf(scope: Scope, type: RecordType, given: Fields, request: SaveRequest, base?: OpenRecord): string {
  // A project lies in itself, so that a permission on a project covers its own record.
  if (type.type === 'project') return String(given.name ?? base?.name ?? request.selector).normalize('NFC');
  const implied = type.projectOf?.(String(given.name ?? base?.name ?? request.selector));
  return String(given.project ?? implied ?? base?.project ?? scope.actor.project).normalize('NFC');
}

/** The record as it would be stored. */
async function draft(scope: Scope, type: RecordType, request: SaveRequest, given: Fields, current?: OpenRecord) {
  const { actor } = scope;
  const { origin, keeper } = request;
  const base = current ?? origin;
  const kept = request.mode === 'replace' || !base ? {} : { description: base.description, ...base.spec };
  const fields = { name: base?.name ?? request.selector, ...kept, ...given };
  assertValueLimits(fields, `The ${type.type}`);
  const parsed = parseInput(schemaOf(type), fields, `The ${type.type} is not valid`);
  const { name, description, project: _, ...spec } = parsed as z.output<z.ZodObject<typeof headerShape>> & Fields;
  const project = projectOf(scope, type, given, request, base);
  if (type.identity && spec.roles === undefined) {
    const inherited = actor.roles.filter((role) => type.identity?.inherits && role.propagate);
    spec.roles = base ? assignmentsOf(base) : inherited.map((role) => ({ name: role.name, propagate: true }));
  }

  const isRestored = Boolean(origin?.deletedAt);
  const same = current ?? (isRestored ? origin : undefined);
  const now = Date.now();
  const asGiven: OpenRecord = {
    id: same?.id ?? timeOrderedId(),
    type: type.type,
    name,
    project,
    description: description ?? '',
    spec,
    bundle: current?.bundle ?? null,
    source: current?.source ?? null,
    ...keeper,
    derived: base?.derived ?? {},
    blobId: base?.blobId ?? null,
    version: (same?.version ?? 0) + 1,
    createdAt: same?.createdAt ?? now,
    createdBy: same?.createdBy ?? referenceTo(actor),
    updatedAt: now,
    updatedBy: referenceTo(actor),
    deletedAt: null,
  };
  if (current?.id === actor.id) assertOwnChange(scope, type, current, asGiven);
  if (current && project !== current.project && type.type !== 'project') assertMayMove(scope, current, project);
  if (origin && !isRestored) assertMoveGainsNothing(scope, origin, project);
  await assertMayShapeIdentity(scope, type, asGiven, current);

  const change = { name, project, source: asGiven.source, spec, previous: base, isNew: !current };
  const prepared = (await type.prepare?.(scope, change)) ?? {};
  // Through JSON, so that it compares equal to what the store gives back.
  const stored = JSON.parse(
    JSON.stringify({ spec: prepared.spec ?? spec, derived: prepared.derived ?? asGiven.derived }),
  );
  const described = given.description === undefined ? (prepared.description ?? description) : description;
  const record = {
    ...asGiven,
    ...stored,
    description: described ?? '',
    blobId: prepared.blobId ?? asGiven.blobId,
  } as OpenRecord;
  return { record, shownOnce: prepared.shownOnce };
}

/** An identity may change a few of its own fields with no permission. */
function assertOwnChange({ actor }: Scope, type: RecordType, current: OpenRecord, next: OpenRecord): void {
  const free = type.identity?.ownFields ?? [];
  if (changedFields(current, next).some((field) => !free.includes(field))) assertAllowed(actor, 'update', current);
}

const schemas = new WeakMap<RecordType, z.ZodObject>();

export function schemaOf(type: RecordType): z.ZodObject {
  const schema = schemas.get(type) ?? type.spec.safeExtend(headerShape);
  schemas.set(type, schema);
  return schema;
}

function isUnchanged(current: OpenRecord, next: OpenRecord): boolean {
  const rest = ({ derived, blobId, bundle }: OpenRecord) => [derived, blobId, bundle];
  return changedFields(current, next).length === 0 && isDeepStrictEqual(rest(current), rest(next));
}

function nameTaken(type: string, name: string): ConflictError {
  return new ConflictError(`There is already a ${type} named "${name}"`);
}
