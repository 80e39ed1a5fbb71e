import type { AnyRecord, Fields, Page } from '@stepwell/model';
import type { Send } from '../api/changes.ts';
import { ApiError, pathOf } from '../api/request.ts';
import type { Draft } from '../records/draft.ts';
import type { Schedule } from './schedule.ts';

export interface EditedRule {
  config: unknown;
  /** Of the setting, when the edit began. */
  version?: number;
}

interface ScheduleEdit {
  draft: Draft;
  /** As they are stored, if they are. */
  record?: Schedule;
  setting?: AnyRecord;
  /** Absent if it is unchanged. */
  rule?: EditedRule;
}

export async function saveSchedule(send: Send, { draft, record, setting, rule }: ScheduleEdit): Promise<AnyRecord> {
  if (!rule) return draft.save(send);
  const { name, description, project, ...spec } = draft.fields;
  if (!record || !setting) {
    const made = await createSetting(send, String(name), { project, value: rule.config });
    return draft.save(send, { ...draft.fields, setting: made.name }).catch(async (error) => {
      await send('DELETE', pathOf('setting', made.id), { query: { purge: true } }).catch(() => {});
      throw error;
    });
  }
  // An earlier try may have saved the rule, and then been refused for the schedule.
  const isRuleSaved = JSON.stringify(setting.value) === JSON.stringify(rule.config);
  if (!isRuleSaved && setting.version !== rule.version) throw new ApiError(412, 'The rule has been changed');
  if (spec.scheduler === record.scheduler) {
    await send('PATCH', pathOf('setting', setting.id), { body: { value: rule.config }, version: setting.version });
    return draft.save(send);
  }
  // Each would be refused alone, since the rule must fit the scheduler at all times.
  const resources = [
    {
      kind: 'setting',
      name: setting.name,
      description: setting.description,
      project: setting.project,
      spec: { value: rule.config },
    },
    { kind: 'schedule', name: record.name, description, project, spec },
  ];
  await send('POST', '/apply', { body: { resources } });
  return send<AnyRecord>('PATCH', pathOf('schedule', record.id), { body: { name } });
}

/** It is named as a flow's metadata block names it. A deleted schedule leaves its setting, so that name may be taken. */
async function createSetting(send: Send, schedule: string, fields: Fields): Promise<AnyRecord> {
  const usual = `${schedule}.schedule`;
  const { items } = await send<Page<AnyRecord>>('GET', '/setting', { query: { search: usual, limit: 1000 } });
  const taken = new Set(items.map(({ name }) => name));
  let name = usual;
  for (let count = 2; taken.has(name); count++) name = `${usual}-${count}`;
  const description = `The rule of the schedule ${schedule}`;
  return send<AnyRecord>('POST', '/setting', { body: { name, description, ...fields } });
}
