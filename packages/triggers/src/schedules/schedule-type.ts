import { isDeepStrictEqual } from 'node:util';
import {
  assertAllowed,
  assertOutranks,
  defineAction,
  defineRecordType,
  findRecord,
  type Scope,
} from '@stepwell/workspace';
import { z } from 'zod';
import { assertComputable, checkedConfig, configure, extentHash, fieldsOf, referenced } from './config.ts';
import { applyChange } from './keep-alive.ts';
import { previewOf, previewShape } from './preview.ts';
import { type Schedule, type ScheduleSpec, scheduleSpec } from './schedule-spec.ts';
import { iso, lockSchedule, stateOf, TICKS_KEPT } from './state.ts';

/** Its schedulers hold nothing private, and a schedule is of no use without one. */
const SHIPPED_BUNDLE = 'scheduling';

const stateSchema = z.object({
  executionId: z.string().nullable().describe('Its scheduler execution'),
  runs: z.int().describe('How many runs it has started'),
  lastTick: z.string().nullable().describe('When its latest tick was due, whether that ran or was skipped'),
  problem: z.string().nullable().describe('Why the scheduler is not running as it should'),
  finished: z.string().nullable().describe('Why it disabled itself'),
});

export const scheduleType = defineRecordType({
  type: 'schedule',
  description: 'Starts a flow at the times that a scheduler works out from a setting',
  spec: scheduleSpec,
  example: { flow: 'example', scheduler: 'example', setting: 'example', enabled: false },
  computed: { state: stateSchema.optional().describe('Where it stands. Not in the reply to a save') },
  filters: ['flow', 'scheduler', 'setting', 'enabled', 'roles'],
  identity: { harmless: ['enabled'], inherits: true },
  references: ({ flow, scheduler, setting }) => [
    { type: 'flow', name: flow },
    { type: 'scheduler', name: scheduler },
    ...(setting === null ? [] : [{ type: 'setting', name: setting }]),
  ],

  async prepare(scope, { spec, previous, isNew, source }) {
    const before = isNew ? undefined : previous;
    // Before its row is written: a tick holds this lock and then needs that row, so the two would deadlock.
    if (before) await lockSchedule(scope, before.id);
    const isRewired = !before || before.spec.scheduler !== spec.scheduler || before.spec.setting !== spec.setting;
    // Whatever is wrong with it, it can be disabled.
    if (!isRewired && !spec.enabled) return undefined;
    // What is missing is reported with the other references.
    if (!(await assertReadable(scope, spec, isRewired))) return undefined;
    const { scheduler, config } = await configure(scope, spec);
    await assertComputable(scheduler, config);

    // A sync applies the same file again and again, which must not revive a schedule that has done its work.
    const finished = before && source && scope.actor.type !== 'user' && (await stateOf(scope, before.id)).finished;
    return finished && finished.config === extentHash(spec, config) ? { spec: { ...spec, enabled: false } } : undefined;
  },
  async afterSave(scope, { id, name, project, spec }, previous) {
    if (previous && isDeepStrictEqual([name, project, spec], [previous.name, previous.project, previous.spec])) return;
    await applyChange(scope, id, spec.enabled ? 'The schedule was changed' : 'The schedule was disabled');
  },
  beforeDelete: async (scope, { id }) => void (await lockSchedule(scope, id)),
  afterDelete: (scope, { id }) => applyChange(scope, id, 'The schedule was deleted'),

  async beforeReferenceChange(scope, schedule, { record, previous, upcoming }) {
    if (record.type !== 'setting') return;
    // The input is what the flow does with the schedule's roles. The rest only says when.
    if (!isDeepStrictEqual(fieldsOf(record.spec.value).input, fieldsOf(previous.spec.value).input))
      await assertOutranks(scope, schedule, 'change the input of');
    const next = upcoming(schedule);
    // It is about to be saved with another scheduler or setting, and is checked then.
    if (next && (next.scheduler !== schedule.spec.scheduler || next.setting !== record.name)) return;
    const scheduler = await referenced(scope, 'scheduler', schedule.spec.scheduler);
    await assertComputable(scheduler, await checkedConfig(scope, scheduler, record.spec.value));
  },
  async afterReferenceChange(scope, schedule, { record, previous }) {
    const isSame = isDeepStrictEqual([record.spec, record.derived], [previous.spec, previous.derived]);
    if (schedule.spec.enabled && !isSame && ['setting', 'scheduler'].includes(record.type))
      await applyChange(scope, schedule.id, `The ${record.type} "${record.name}" was changed`);
  },

  async live(scope, { id }) {
    const { executionId, runs, lastTick, problem, finished } = await stateOf(scope, id);
    const times = { lastTick: lastTick === null ? null : iso(lastTick) };
    return { state: { executionId, runs, ...times, problem, finished: finished?.reason ?? null } };
  },

  actions: {
    preview: defineAction({
      description: 'Gives its next times, and its rule in words',
      input: z.strictObject(previewShape),
      operation: 'read',
      mode: 'read',
      async run(scope, { id, spec }: Schedule, asked) {
        const { scheduler, config } = await configure(scope, spec);
        return previewOf(scheduler, config, asked, spec.enabled ? await stateOf(scope, id) : undefined);
      },
    }),
    ticks: defineAction({
      description: 'Lists its recent ticks, newest first, with why any was skipped',
      input: z.strictObject({
        limit: z.coerce.number().int().min(1).max(TICKS_KEPT).default(100).describe('The most ticks to list'),
      }),
      operation: 'read',
      mode: 'read',
      run: async ({ tables }, { id }: Schedule, { limit }) => ({
        items: await tables.schedules.ticks(id, limit),
        next: null,
      }),
    }),
  },
});

/** Says whether both exist. The scheduler's execution shows them, so whoever joins them must be able to read them. */
async function assertReadable({ actor, tables }: Scope, spec: ScheduleSpec, isRewired: boolean): Promise<boolean> {
  const scheduler = await findRecord(tables, 'scheduler', spec.scheduler);
  const setting = spec.setting === null ? null : await findRecord(tables, 'setting', spec.setting);
  if (isRewired && scheduler && scheduler.bundle !== SHIPPED_BUNDLE) assertAllowed(actor, 'read', scheduler);
  if (isRewired && setting) assertAllowed(actor, 'read', setting);
  return scheduler !== undefined && setting !== undefined;
}
