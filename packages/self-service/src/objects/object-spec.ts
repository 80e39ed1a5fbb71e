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
    .datetime({ offset: true, error: 'must be a time with its zone, such as 2030-01-31T08:00:00Z' })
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
  secrets: {},
  applied: null,
  attempted: null,
  outputs: {},
  running: null,
  failure: null,
  resume: null,
  wanted: null,
  drift: null,
  lastObservation: null,
  lastRepair: null,
  deletion: null,
  waitsFor: null,
  settledAt: 0,
  dueAt: null,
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

const hook = z.enum(HOOKS).describe("The template's field that names its flow");
const executionId = z.string().nullable().describe('Of the hook. Null if that could not start');
const differences = z.array(z.string()).describe('In the words of `observe`');
const part = (description: string, shape: z.ZodRawShape) => z.object(shape).nullable().describe(description);
const text = (description: string) => z.string().describe(description);

export const shownProgress = {
  status: z.enum(STATUSES).describe('How far it has come. `failure`, `drift` and `waitsFor` say why'),
  outputs: z.record(z.string(), z.unknown()).describe('What its hooks have returned'),
  secrets: z.array(z.string()).describe('The names of the values that `reveal` gives'),
  references: z
    .array(
      z.object({
        attribute: text('The one that names it'),
        type: text('Its record type'),
        name: text('As the attribute has it'),
      }),
    )
    .describe('The records that its attributes name'),
  running: part('The hook that runs now', { hook, executionId: text('Of the hook') }),
  failure: part('The hook that failed', {
    hook,
    executionId,
    message: text("The error's text"),
    at: text('When it failed'),
  }),
  drift: part('How it differs from its order', {
    differences,
    missing: z.boolean().describe('Whether it is gone altogether'),
    foundAt: text('When it first differed'),
  }),
  lastObservation: part('The last run of `observe`', {
    at: text('When it ended'),
    executionId,
    error: z.string().nullable().describe('Why it failed, if it did'),
  }),
  lastRepair: part('The last drift that was mended', { at: text('When the repair ended'), differences }),
  deletion: part('Set once it is being deleted', {
    reason: z.enum(['requested', 'expired']).describe('Whether somebody asked, or its time was up'),
    at: text('When that began'),
  }),
  waitsFor: z.string().nullable().describe('The object that must be made before its next hook runs'),
  isOwn: z.boolean().describe('Whether the caller is its owner'),
};

export function presentProgress(object: OrderedObject): Fields {
  const { outputs, secrets, links, running, failure, ...rest } = progressOf(object);
  const { drift, lastObservation, lastRepair, deletion, waitsFor } = rest;
  const plain = <Value extends { isRepair: boolean }>({ isRepair: _, ...shown }: Value) => shown;
  return {
    status: statusOf(object),
    outputs,
    secrets: Object.keys(secrets),
    references: links,
    running: running && plain(running),
    failure: failure && plain(failure),
    drift,
    lastObservation,
    lastRepair,
    deletion,
    waitsFor,
  };
}
