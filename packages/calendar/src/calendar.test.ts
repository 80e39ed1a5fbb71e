import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Calendar } from './calendar.ts';

const short = (time) => new Date(time).toISOString().replace(/(:00)?\.000Z/, '');
async function times(rule, after, count) {
  const from = Date.parse(`${after}Z`);
  return (await Calendar.of(rule, from)).list(from, count).map(short);
}
const check = async (rule, after, expected) =>
  expect(await times(rule, after, expected.includes(null) ? 99 : expected.length)).toEqual(expected.filter(Boolean));

describe('when the clocks change in New York', () => {
  const timezone = 'America/New_York';
  const daily = (hour) => [
    { cron: `30 ${hour} * * *`, timezone },
    { time: `${hour}:30`, timezone },
    { rrule: `FREQ=DAILY;BYHOUR=${hour};BYMINUTE=30`, timezone },
    { every: 'day', time: `${hour}:30`, timezone },
    { rrule: `DTSTART;TZID=${timezone}:20260308T0${hour}3000\r\nRRULE:FREQ=DAILY\r\n` },
  ];

  test.each(daily(2))('a time that is removed runs right after the gap: %j', (rule) =>
    check(rule, '2026-03-07T12:00', ['2026-03-08T07:00', '2026-03-09T06:30']),
  );

  test.each(daily(1))('a time that comes twice runs once, also after a restart between the two: %j', async (rule) => {
    await check(rule, '2026-10-31T12:00', ['2026-11-01T05:30', '2026-11-02T06:30']);
    await check(rule, '2026-11-01T06:10', ['2026-11-02T06:30']);
  });

  test('two removed times make one run', () =>
    check({ cron: '0,30 2 * * *', timezone }, '2026-03-08T00:00', ['2026-03-08T07:00', '2026-03-09T06:00']));

  test.each([
    [{ cron: '* * * * * *' }, 1000],
    [{ cron: '*/15 * * * *' }, 900_000],
    [{ cron: '30 * * * *' }, 3_600_000],
    [{ rrule: 'FREQ=MINUTELY;INTERVAL=20' }, 1_200_000],
    [{ every: 'hour' }, 3_600_000],
    [{ interval: '7m' }, 420_000],
  ])('a frequent schedule keeps its pace through both: %j', async (rule, step) => {
    for (const change of ['2026-03-08T07:00Z', '2026-11-01T06:00Z', '2026-11-01T07:00Z'].map(Date.parse)) {
      const from = change - 10 * step;
      const list = (await Calendar.of({ ...rule, timezone }, from)).list(from, 20);
      expect(list.slice(1).map((time, index) => time - list[index])).toEqual(Array(19).fill(step));
    }
  });
});

test.each([
  [{ cron: '10 0 * * *', timezone: 'America/Toronto' }, '2023-03-12T05:11', ['2023-03-13T04:10', '2023-03-14T04:10']],
  [{ cron: '0 16 4 * 5' }, '2026-01-01T00:00', ['02', '04', '09', '16'].map((day) => `2026-01-${day}T16:00`)],
  [{ cron: ' 0  8 * January Monday-FRIDAY ' }, '2026-01-02T09:00', ['2026-01-05T08:00']],
  [{ cron: '5/20 * * * * *' }, '2026-01-01T00:00', ['2026-01-01T00:00:05', '2026-01-01T00:00:25']],
  [{ cron: '0 0 L * *' }, '2028-02-01T00:00', ['2028-02-29T00:00', '2028-03-31T00:00']],
  [{ cron: '@daily', timezone: 'america/santiago' }, '2026-09-05T12:00', ['2026-09-06T04:00', '2026-09-07T03:00']],
  [{ time: '2:15', timezone: 'Australia/Lord_Howe' }, '2026-10-03T00:00', ['2026-10-03T15:30', '2026-10-04T15:15']],
  [{ time: '8:15', daysOfWeek: ['Monday', 7] }, '2026-01-01T00:00', ['2026-01-04T08:15', '2026-01-05T08:15']],
  [{ time: ['12pm', '12:05 AM'], daysOfWeek: 'sat-mon' }, '2026-01-01T00:00', ['2026-01-03T00:05', '2026-01-03T12:00']],
  [{ time: '8:00', daysOfWeek: 'Tues., thurs', timezone: 'Asia/Kolkata' }, '2026-01-01T03:00', ['2026-01-06T02:30']],
  [
    { time: '23:00', since: '2026-02-01', until: '2026-02-02' },
    '2026-01-01T00:00',
    ['2026-02-01T23:00', '2026-02-02T23:00', null],
  ],
  [{ interval: '90m' }, '2026-01-01T00:00:00.400', ['2026-01-01T01:30', '2026-01-01T03:00']],
  [{ interval: '1h', since: '2026-01-02 8:10' }, '2026-01-01T00:00', ['2026-01-02T08:10', '2026-01-02T09:10']],
  [{ at: '2030-01-31 8:00', timezone: 'Europe/Vienna' }, '2026-01-01T00:00', ['2030-01-31T07:00', null]],
  [{ at: '2030-01-31T08:00:00-03:30', timezone: 'Europe/Vienna' }, '2026-01-01T00:00', ['2030-01-31T11:30', null]],
  [
    { every: '2 weeks', daysOfWeek: ['mo', 'fr'], time: '9am' },
    '2026-01-01T00:00',
    ['2026-01-02T09:00', '2026-01-12T09:00'],
  ],
  [{ every: '1mo', since: '2026-01-31' }, '2026-01-01T00:00', ['2026-01-31T00:00', '2026-03-31T00:00']],
  [
    { rrule: 'freq=monthly;byday=-1fr;byhour=17;count=2;' },
    '2026-01-01T10:20:30',
    ['2026-01-30T17:00', '2026-02-27T17:00', null],
  ],
  [{ rrule: 'FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1;BYHOUR=6' }, '2026-05-01T00:00', ['2026-05-29T06:00']],
  [
    { rrule: 'DTSTART;TZID=Asia/Tokyo:20260101T080000 RRULE:FREQ=DAILY;UNTIL=20260101T230000Z' },
    '2025-01-01T00:00',
    ['2025-12-31T23:00', '2026-01-01T23:00', null],
  ],
  [{ rrule: 'DTSTART:19900101T000000Z\nRRULE:FREQ=SECONDLY;INTERVAL=20' }, '2026-01-01T00:00', ['2026-01-01T00:00:20']],
])('%j', check);

test.each([
  [{ cron: '* * * *' }, /cron: "\* \* \* \*" needs five fields/],
  [{ cron: '61 * * * *' }, /cron: .*61/],
  [{ cron: '0 0 30 2 *' }, /no day matches/],
  [{ cron: '0 8 * * ? *' }, /first is seconds/],
  [{ cron: '0 8 ? * 2 *' }, /first is seconds/],
  [{ cron: '0 0 8 ? * 2-6' }, /Quartz.*as a name/],
  [{ cron: '@reboot' }, /is none of @yearly/],
  [{ cron: '0 8 * * * /bin/job' }, /BIN.JOB is not a field of cron/],
  [{ time: '24:00' }, /starts at 0:00/],
  [{ time: 8.15 }, /time: must be a text such as '8:15'/],
  [{ time: '8:15', daysOfWeek: ' ' }, /is not a day/],
  ...['BST', 'est', 'IST', 'CEST'].map((timezone) => [{ time: '8:15', timezone }, /is an abbreviation/]),
  ...['UTC+1', 'GMT -5', '+01:00'].map((timezone) => [{ time: '8:15', timezone }, /is an offset/]),
  [{ time: '8:15', timezone: 'new york' }, /did you mean "America\/New_York"/],
  ...['31.01.2030', '01/02/2030'].map((at) => [{ at }, /Write the year first/]),
  ...['8:00 +99', '8:00.5', '8.15'].map((time) => [{ at: `2030-01-31 ${time}` }, /at: "2030-01-31 8.* is not a time/]),
  [{ every: '0 days' }, /"0 days" is not a period/],
  [{ time: '24:30' }, /time: "24:30" is not a time of day/],
  [{ time: '8:15', daysOfWeek: ['t'] }, /daysOfWeek: "t" is not a day/],
  [{ time: '8:15', timezone: 'Europe/Wien' }, /timezone: "Europe\/Wien" is not a time zone/],
  [{ interval: 60 }, /needs a unit/],
  [{ interval: '10ms' }, /at least 1s/],
  [{ at: '2030-02-30' }, /at: "2030-02-30" is not a time/],
  [{ at: '01/02/2030' }, /is not a time such as 2030-01-31/],
  [{ interval: '1h', since: '2030-01-02', until: '2030-01-01' }, /until: is before since/],
  [{ rrule: 'FREQ=DAILY', time: '8:00' }, /time: cannot go with rrule/],
  [{ every: '1M' }, /not a period/],
  [{}, /needs one of/],
  [{ rrule: 'FREQ=YEARLY;BYWEEKNO=1' }, /BYWEEKNO is not supported/],
  [{ rrule: 'FREQ=DAILY;BYHOUR=25' }, /BYHOUR must be from 0 to 23/],
  [{ rrule: 'RRULE:FREQ=DAILY\nEXDATE:20300101' }, /EXDATE is not supported/],
  [{ rrule: 'FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30' }, /cannot be computed/],
  [{ rrule: 'FREQ=SECONDLY;BYMONTH=2;BYMONTHDAY=30' }, /cannot be computed/],
  [{ rrule: 'DTSTART;TZID=Asia/Tokyo:20260101T080000\nFREQ=DAILY', timezone: 'UTC' }, /names Asia\/Tokyo/],
])('%j is refused', (rule, message) => expect(times(rule, '2026-01-01T00:00', 1)).rejects.toThrow(message));

test.each([
  [{ interval: '300s' }, 'Every 5 minutes (UTC)'],
  [{ time: '8am, 8:15\u202fPM,', timezone: ' europe/vienna' }, 'Every day at 08:00 and 20:15 (Europe/Vienna)'],
  [{ time: '8:00', daysOfWeek: 'Mon. to Tue. and\u00a0Sat,' }, 'On Monday, Tuesday and Saturday at 08:00 (UTC)'],
  [{ cron: '0 8, 20 * * mon – fri', timezone: 'utc' }, 'At 08:00 and 20:00, Monday through Friday (UTC)'],
  [{ cron: '0 0 8 ? * MON#2' }, 'At 08:00, on the second Monday of the month (UTC)'],
  [{ at: '2030-07-31, 8:00 p.m. +00', timezone: 'CET' }, 'Once, at 2030-07-31 22:00:00 (CET)'],
  [
    { time: '8:15', daysOfWeek: [7, 'mon'], timezone: 'Europe/Vienna' },
    'On Monday and Sunday at 08:15 (Europe/Vienna)',
  ],
  [{ cron: '0 8 * * 1-5', until: '2030-01-31' }, 'At 08:00, Monday through Friday, until 2030-01-31 23:59:59 (UTC)'],
  [
    { every: '2w', daysOfWeek: 'fri', since: '2030-01-31 8:00' },
    'Every 2 weeks on Friday at 8 AM, from 2030-01-31 08:00:00 (UTC)',
  ],
])('%j is put in words', async (rule, words) => expect((await Calendar.of(rule, 0)).words).toBe(words));

test('from wherever it is asked, a rule gives the same times, and `last` agrees', async () => {
  const cron = fc.constantFrom('*/20 * * * *', '30 2 * * *', '0 */2 * * *', '*/30 1-2 * * *', '0,45 1,2,3 * * *');
  const property = fc.asyncProperty(
    cron,
    fc.constantFrom('03-28', '10-24'),
    fc.nat(172_800),
    async (text, day, seconds) => {
      const start = Date.parse(`2026-${day}`);
      const middle = start + seconds * 1000;
      const calendar = await Calendar.of({ cron: text, timezone: 'Europe/Vienna' }, start);
      const all = calendar.list(start, 160);
      expect(calendar.list(middle, 3)).toEqual(all.filter((time) => time > middle).slice(0, 3));
      expect(calendar.last(start, middle)).toBe(all.findLast((time) => time <= middle) ?? null);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

// The path of icalrecur_test.txt, from the test data of libical.
const SAMPLES = process.env.STEPWELL_TEST_ICAL_RULES;

test.skipIf(!SAMPLES)("each of libical's rules is computed as it is there, or refused", async () => {
  const compact = (time) => new Date(time).toISOString().replace(/[-:]|\.000Z/g, '');
  const results = { same: 0, refused: 0, misread: [] };
  for (const block of readFileSync(SAMPLES, 'utf8').split(/\n\s*\n/)) {
    const line = (name) => new RegExp(`^${name}:(.*)$`, 'm').exec(block)?.[1].trim();
    if (!line('RRULE')) continue;
    const expected = line('INSTANCES')
      .split(',')
      .map((text) => `${text}T000000`.slice(0, 15));
    const rrule = `DTSTART:${line('DTSTART')}\nRRULE:${line('RRULE')}`;
    const calendar = await Calendar.of({ rrule }, 0).catch(() => void results.refused++);
    if (!calendar) continue;
    if (
      calendar
        .list(Date.UTC(1000, 0), expected.length + 1)
        .map(compact)
        .join() === expected.join()
    )
      results.same++;
    else results.misread.push(rrule);
  }
  expect(results.misread).toEqual([]);
  expect(results.same).toBeGreaterThan(3 * results.refused);
});
