import type { Fields } from '@stepwell/model';
import type { RecordKey } from '@stepwell/store';
import { nameSchema, type OpenRecord } from '@stepwell/workspace';
import { z } from 'zod';
import { HOOKS, type Hook } from './template-spec.ts';

export const objectSpec = z.strictObject({
  template: nameSchema.describe('What it was ordered from. It cannot change'),
  attributes: z.record(z.string(), z.unknown()).default({}).describe("How it should be, by its template's schema"),
  owner: nameSchema.nullish().describe('The user who may do anything with it. Default: whoever ordered it'),
  expiresAt: z.iso
    .datetime({ offset: true })
    .nullish()
    .describe('When it is deleted. Null: never. Left out, it stays as it is'),
});

export type ObjectSpec = z.output<typeof objectSpec>;
export type OrderedObject = OpenRecord<ObjectSpec>;

/** A record that an attribute names. */
export interface Link extends RecordKey {
  attribute: string;
}

export function isNamedIn(attributes: Fields | null, { attribute, name }: Link): boolean {
  return [attributes?.[attribute]].flat().includes(name);
}

/** How far an object has come. It is the record's `derived`, and changes under the lock of records. */
export type Progress = {
  ownerId: string | null;
  audience: string[];
  orderedAt: number;
  /** Of the attributes as they should be, as they were applied and as they were attempted. */
  links: Link[];
  /** The ids of its secrets, by the template's names for them. */
  secrets: Record<string, string>;
  /** The attributes of the last hook that succeeded. */
  applied: Fields | null;
  /** Those of a later one that runs or has failed, and may have done a part of its work. */
  attempted: Fields | null;
  outputs: Fields;
  running: { hook: Hook; executionId: string; isRepair: boolean } | null;
  failure: { hook: Hook; executionId: string | null; message: string; at: string; isRepair: boolean } | null;
  /** The failed execution whose finished steps the next hook reuses. */
  resume: string | null;
  /** What somebody asked for, out of turn. */
  wanted: 'observe' | 'repair' | null;
  drift: { differences: string[]; missing: boolean; foundAt: string } | null;
  lastObservation: { at: string; executionId: string | null; error: string | null } | null;
  lastRepair: { at: string; differences: string[] } | null;
  deletion: { reason: 'requested' | 'expired'; at: string } | null;
  waitsFor: string | null;
  /** When its last hook ended, which the interval of `observe` counts from. */
  settledAt: number;
  /** When time alone will give it something to do. */
  dueAt: number | null;
};

export const NO_PROGRESS: Omit<Progress, 'ownerId' | 'audience' | 'orderedAt' | 'links'> = {
  ...{ secrets: {}, applied: null, attempted: null, outputs: {}, running: null, failure: null, resume: null },
  ...{ wanted: null, drift: null, lastObservation: null, lastRepair: null, deletion: null, waitsFor: null },
  ...{ settledAt: 0, dueAt: null },
};

export function progressOf({ derived }: Pick<OpenRecord, 'derived'>): Progress {
  return derived as Progress;
}

export const iso = (time: number) => new Date(time).toISOString();

const STATUSES = [
  ...['PENDING', 'CREATING', 'READY', 'UPDATING', 'DRIFTED', 'REPAIRING', 'FAILED'],
  ...['DELETING', 'DELETE_FAILED', 'DELETED'],
] as const;

export function statusOf(object: Pick<OpenRecord, 'derived' | 'deletedAt'>): string {
  const { running, failure, deletion, drift, waitsFor, applied } = progressOf(object);
  if (object.deletedAt !== null) return 'DELETED';
  if (deletion) return failure?.hook === 'onDelete' ? 'DELETE_FAILED' : 'DELETING';
  if (running?.isRepair) return 'REPAIRING';
  if (running && running.hook !== 'observe') return running.hook === 'onCreate' ? 'CREATING' : 'UPDATING';
  if (failure) return 'FAILED';
  if (waitsFor !== null || applied === null) return 'PENDING';
  return drift ? 'DRIFTED' : 'READY';
}

const [time, id, hook, differences] = [z.string(), z.string().nullable(), z.enum(HOOKS), z.array(z.string())];

export const shownProgress = {
  status: z.enum(STATUSES),
  outputs: z.record(z.string(), z.unknown()).describe('What its hooks have returned'),
  secrets: z.array(z.string()).describe('The names of the values that `reveal` gives'),
  references: z.array(z.object({ attribute: z.string(), type: z.string(), name: z.string() })),
  running: z.object({ hook, executionId: z.string() }).nullable(),
  failure: z.object({ hook, executionId: id, message: z.string(), at: time }).nullable(),
  drift: z.object({ differences, missing: z.boolean(), foundAt: time }).nullable(),
  lastObservation: z.object({ at: time, executionId: id, error: z.string().nullable() }).nullable(),
  lastRepair: z.object({ at: time, differences }).nullable(),
  deletion: z.object({ reason: z.enum(['requested', 'expired']), at: time }).nullable(),
  waitsFor: z.string().nullable().describe('The object that must be made before its next hook runs'),
  isOwn: z.boolean().describe('Whether the caller is its owner'),
};

export function presentProgress(object: OrderedObject): Fields {
  const { outputs, secrets, links, running, failure, ...rest } = progressOf(object);
  const { drift, lastObservation, lastRepair, deletion, waitsFor } = rest;
  const plain = <Value extends { isRepair: boolean }>({ isRepair: _, ...shown }: Value) => shown;
  return {
    ...{ status: statusOf(object), outputs, secrets: Object.keys(secrets), references: links },
    ...{ running: running && plain(running), failure: failure && plain(failure) },
    ...{ drift, lastObservation, lastRepair, deletion, waitsFor },
  };
}
