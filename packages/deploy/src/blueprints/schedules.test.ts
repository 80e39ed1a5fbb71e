import { triggersFeature } from '@stepwell/triggers';
import { expect, test, vi } from 'vitest';
import { absoluteTime } from '../../../../bundles/blueprints/lib/absolute-time.ts';
import { ENVIRONMENT } from '../deploy.fixture.ts';
import { noting, openBlueprints, ROOT_TYPE } from './blueprints.fixture.ts';

const withSchedules = (default_schedules) => ({
  node_templates: { a: { type: ROOT_TYPE, interfaces: noting('poll') } },
  deployment_settings: { default_schedules },
});
const open = () => openBlueprints({ bundles: ['scheduling', 'blueprints'], features: [triggersFeature()] });

test('default schedules are made, changed and removed with the deployment, and outlast an uninstall', async () => {
  const { install, list, act, workflow, deploy } = await open();
  const names = async (type) => (await list(type, { project: 'shop' })).map(({ name }) => name).sort();
  const timesOf = async (name) => (await act('schedule', `${ENVIRONMENT}/${name}`, 'preview', { limit: 3 })).times;
  const weekly = {
    workflow: 'install',
    since: '2525-01-01 08:00',
    recurrence: '1w',
    weekdays: ['mo', 'fr'],
    timezone: 'Asia/Tokyo',
  };
  const idle = { workflow: 'uninstall', since: '+2 weeks', rrule: 'FREQ=DAILY', default_enabled: false };

  await install(withSchedules({ weekly, idle }));
  expect(await timesOf('weekly')).toEqual([
    '2524-12-31T23:00:00.000Z',
    '2525-01-04T23:00:00.000Z',
    '2525-01-07T23:00:00.000Z',
  ]);
  expect((await list('schedule', { enabled: 'false' })).map(({ name }) => name)).toEqual(['shop/dev/idle']);

  await install(withSchedules({ weekly: { workflow: 'install', since: '2525-02-01 08:00', count: 1 } }));
  await workflow('uninstall');
  expect(await names('schedule')).toEqual(['shop/dev/weekly']);
  expect(await timesOf('weekly')).toEqual(['2525-02-01T08:00:00.000Z']);

  await deploy({}, ENVIRONMENT, 'destroy');
  expect([await names('schedule'), await names('setting')]).toEqual([[], []]);
});

test('a schedule runs its workflow, and with stop_on_fail stops once that fails', async () => {
  const { install, get, ran, failing } = await open();
  const polling = { workflow: 'execute_operation', workflow_parameters: { operation: 'poll' }, stop_on_fail: true };
  failing.add('poll a_1');
  await install(withSchedules({ poll: { ...polling, since: '+1 sec', recurrence: '1 sec' } }));

  await vi.waitUntil(async () => !(await get('schedule', 'shop/dev/poll')).enabled, 45_000);
  expect(ran).toEqual(['poll a_1']);
});

test.each([
  ['+1day+10min', '2030-02-01T23:10:00.000Z'],
  ['+1 month', '2030-02-28T23:00:00.000Z'],
  ['+2 weeks +1y', '2031-02-14T23:00:00.000Z'],
  ['8:15', '2030-02-01 8:15'],
  ['2040-01-01 00:00', '2040-01-01 00:00'],
])('%s is counted from when the schedule is made', (text, time) => {
  expect(absoluteTime(text, 'Asia/Tokyo', Date.parse('2030-01-31T23:00:00Z'))).toBe(time);
});
