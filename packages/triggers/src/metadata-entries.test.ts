import { expect, test } from 'vitest';
import { scheduleDocuments, webhookDocuments } from './metadata-entries.ts';

test.each([
  ['0 8 * * *', 'cron', { cron: '0 8 * * *' }],
  ['@daily', 'cron', { cron: '@daily' }],
  ['5m', 'recurring', { interval: '5m' }],
  ['90 seconds', 'recurring', { interval: '90 seconds' }],
  ['Every 5 minutes', 'recurring', { interval: '5 minutes' }],
  ['0 8 1 jan mon', 'cron', { cron: '0 8 1 jan mon' }],
  ['8 a.m.', 'daily', { time: '8 a.m.' }],
  ['2030-1-5', 'once', { at: '2030-1-5' }],
  ['8:15', 'daily', { time: '8:15' }],
  ['8 pm', 'daily', { time: '8 pm' }],
  ['2030-01-31 08:00', 'once', { at: '2030-01-31 08:00' }],
  ['FREQ=WEEKLY;BYDAY=MO', 'rrule', { rrule: 'FREQ=WEEKLY;BYDAY=MO' }],
  [{ time: '8:15', daysOfWeek: ['mon'] }, 'daily', { time: '8:15', daysOfWeek: ['mon'] }],
  [{ every: '2 weeks', time: '8:15' }, 'rrule', { every: '2 weeks', time: '8:15' }],
  [{ scheduler: 'after-rain', city: 'Graz' }, 'after-rain', { city: 'Graz' }],
])('schedule: %j makes a setting and a schedule', (entry, scheduler, value) => {
  const [setting, schedule, ...rest] = scheduleDocuments('ops/report', entry);
  expect([setting.kind, setting.name, setting.spec]).toEqual(['setting', 'ops/report.schedule', { value }]);
  expect([schedule.kind, schedule.name, rest]).toEqual(['schedule', 'ops/report', []]);
  expect(schedule.spec).toEqual({ flow: 'ops/report', scheduler, setting: 'ops/report.schedule' });
});

test("a list makes one of each, and the schedule's own fields stay out of its config", () => {
  const documents = scheduleDocuments('a', ['5m', '1h', { name: 'night', cron: '@daily', enabled: false, roles: [] }]);
  expect(documents.map(({ name }) => name).join(' ')).toBe('a.schedule a a-2.schedule a-2 night.schedule night');
  expect(documents[4].spec).toEqual({ value: { cron: '@daily' } });
  expect(documents[5].spec).toMatchObject({ enabled: false, roles: [] });
});

test('webhook: true makes one with the defaults, and false none', () => {
  expect(webhookDocuments('a', true)).toEqual([{ kind: 'webhook', name: 'a', spec: { flow: 'a' } }]);
  expect(webhookDocuments('a', { name: 'b', auth: 'none' })).toEqual([
    { kind: 'webhook', name: 'b', spec: { flow: 'a', auth: 'none' } },
  ]);
  expect([...webhookDocuments('a', false), ...scheduleDocuments('a', null)]).toEqual([]);
});

test.each([
  [scheduleDocuments, 60, /schedule must be a cron expression/],
  [scheduleDocuments, ['5m', { corn: '* * * * *' }], /schedule 2 does not say when.*cron/],
  [scheduleDocuments, ['5m', { name: 'a', interval: '1h' }], /schedule 2 has the name "a"/],
  [scheduleDocuments, { interval: '5m', enabled: 'soon' }, /enabled/],
  [scheduleDocuments, 'mon 8:00', /daysOfWeek: mon }, not "mon 8:00"/],
  [webhookDocuments, { auth: 'password' }, /auth: must be one of key, basic/],
  [webhookDocuments, { auth: 'GitHub' }, /auth.secret: is required/],
  [webhookDocuments, { rateLimit: '60/min' }, /rateLimit: must be a number of calls a minute/],
  [webhookDocuments, 'yes', /webhook must be true/],
  [webhookDocuments, { flow: 'other' }, /Leave out "flow"/],
  [webhookDocuments, { auth: { type: 'github' } }, /auth.secret.*is required/],
  [webhookDocuments, { wait: 5 }, /needs a unit/],
  [webhookDocuments, { wait: '1h' }, /at most 10m/],
])('a bad entry is refused with its cause (%#)', (documents, entry, message) => {
  expect(() => documents('a', entry)).toThrow(message);
});
