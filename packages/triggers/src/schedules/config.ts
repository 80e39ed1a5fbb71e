import { createHash } from 'node:crypto';
import { Calendar, RUN_FIELDS, ruleSchema } from '@stepwell/calendar';
import { type Fields, isPlainObject, StepwellError } from '@stepwell/model';
import { compiledOf, findRecord, notFound, type OpenRecord, openRecord, type Scope } from '@stepwell/workspace';
import { z } from 'zod';
import type { ScheduleSpec } from './schedule-spec.ts';

type Reader = Pick<Scope, 'tables' | 'workspace'>;

/** In a scheduler's `configSchema`, it says that the config is a calendar rule, to be checked and previewed as one. */
const CALENDAR_KEYWORD = 'x-calendar';

/** What the server itself applies, for any scheduler. A user's own may mean something else by these names. */
const policySchema = z.object({
  overlap: z.enum(['skip', 'queue', 'allow', 'replace']).catch('skip'),
  catchUp: z.enum(['all', 'last', 'none']).catch('last'),
  maxIterations: z.int().min(1).catch(Infinity),
});

export type Policy = z.output<typeof policySchema>;

export function policyOf(config: unknown): Policy {
  return policySchema.parse(fieldsOf(config));
}

export function fieldsOf(config: unknown): Fields {
  return isPlainObject(config) ? config : {};
}

export async function referenced(reader: Reader, type: string, name: string): Promise<OpenRecord> {
  const record = await findRecord(reader.tables, type, name);
  if (!record) throw notFound(type, name);
  return openRecord(reader, record);
}

/** A schedule's scheduler, and its config with the defaults. Throws if that is not valid. */
export async function configure(reader: Reader, spec: ScheduleSpec) {
  const scheduler = await referenced(reader, 'scheduler', spec.scheduler);
  const value = spec.setting === null ? null : (await referenced(reader, 'setting', spec.setting)).spec.value;
  return { scheduler, config: await checkedConfig(reader, scheduler, value) };
}

export async function checkedConfig({ workspace }: Reader, scheduler: OpenRecord, value: unknown): Promise<unknown> {
  const { configSchema } = compiledOf(scheduler).schemas;
  if (!configSchema) return value ?? {};
  const label = `The setting does not fit the scheduler "${scheduler.name}"`;
  return workspace.schemas.check(configSchema, value ?? {}, label).catch(async (misfit) => {
    // Of `time: 8.15` or `interval: 60` the schema says only that the type is wrong. The calendar says what to write.
    const fault = await assertComputable(scheduler, value).catch((error) => error);
    const [field, ...others] = faultyFields(misfit);
    const isKnown = field && Object.hasOwn(fieldsOf(fieldsOf(configSchema).properties), field);
    throw isKnown && others.length === 0 && faultyFields(fault).includes(field) ? fault : misfit;
  });
}

function faultyFields(error: unknown): string[] {
  const issues = error instanceof StepwellError ? (error.issues ?? []) : [];
  return [...new Set(issues.map(({ path = '' }) => path.replace(/\..*/, '')))];
}

/** Undefined if only the scheduler's script knows its times. */
export async function calendarOf(
  scheduler: OpenRecord,
  config: unknown,
  origin: number,
): Promise<Calendar | undefined> {
  if (fieldsOf(compiledOf(scheduler).schemas.configSchema)[CALENDAR_KEYWORD] !== true) return undefined;
  const rule = Object.entries(fieldsOf(config)).filter(([field]) => Object.hasOwn(ruleSchema.shape, field));
  return Calendar.of(Object.fromEntries(rule), origin);
}

/** No schema can tell whether a cron expression or a time zone is right. */
export async function assertComputable(scheduler: OpenRecord, config: unknown): Promise<void> {
  const now = Date.now();
  (await calendarOf(scheduler, config, now))?.list(now, 1);
}

function configHash({ scheduler }: ScheduleSpec, config: unknown, ignored: string[]): string {
  const fields = Object.entries(fieldsOf(config)).filter(([field]) => !ignored.includes(field));
  const value = isPlainObject(config) ? fields.sort(([a], [b]) => (a < b ? -1 : 1)) : config;
  return createHash('sha256')
    .update(JSON.stringify([scheduler, value]))
    .digest('base64url');
}

/** It stays the same through an edit that gives a finished schedule nothing more to do. */
export function extentHash(spec: ScheduleSpec, config: unknown): string {
  return configHash(spec, config, ['input', 'catchUp', 'overlap']);
}

/** It stays the same through an edit that moves no tick. */
export function timingHash(spec: ScheduleSpec, config: unknown): string {
  return configHash(spec, config, [...RUN_FIELDS, 'until']);
}
