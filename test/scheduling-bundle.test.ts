import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadCompiler, treeOf } from '@stepwell/sandbox';
import { expect, test } from 'vitest';
import { followCalendar } from '../bundles/scheduling/lib/follow-calendar.ts';
import { Calendar } from '../packages/calendar/src/calendar.ts';
import { ROOT } from './support/command.ts';

const FOLDER = join(ROOT, 'bundles', 'scheduling');
const iso = (time) => new Date(time).toISOString();

test('the schedulers run without Zod, whose start-up would cost more than a tick', async () => {
  const paths = readdirSync(FOLDER, { recursive: true }).filter((path) => path.endsWith('.ts'));
  const tree = treeOf(Object.fromEntries(paths.map((path) => [path, readFileSync(join(FOLDER, path), 'utf8')])));
  const compiler = await loadCompiler();
  for (const path of paths.filter((candidate) => candidate.startsWith('schedulers'))) {
    const { scripts, schemas } = await compiler.compile(tree, path);
    expect(scripts.map(({ name }) => name)).not.toContain('zod');
    expect(schemas.configSchema.properties).toHaveProperty('overlap');
  }
});

/** The ticks of one execution of a one-second schedule that has been down for a year. */
async function ticksAfterAYear(catchUp) {
  const until = Math.floor(Date.now() / 1000) * 1000;
  const lastTick = until - 365 * 86_400_000;
  const rule = await Calendar.of({ interval: '1s', until: iso(until) }, lastTick);
  const calendar = {
    list: async (_, { after, limit, through }) => rule.list(Date.parse(after), limit, through?.getTime()).map(iso),
    last: async (_, { after, through }) => iso(rule.last(Date.parse(after), through.getTime())),
  };
  const ticks = [];
  const self = { sleepUntil: async () => {}, tick: async (time, _, options) => ticks.push({ time, ...options }) };
  const input = { config: { catchUp }, lastTick: iso(lastTick), activeSince: iso(0) };
  await followCalendar({ self, system: { calendar }, input });
  return { ticks, lastTick, until };
}

test('after a long time down, catchUp: last lists a hundred missed ticks and runs the last', async () => {
  const { ticks, until } = await ticksAfterAYear('last');
  expect(ticks.map(({ skip }) => skip)).toEqual([
    ...Array(99).fill('Missed, and catchUp is last'),
    `Missed, as were all until ${iso(until)}, and catchUp is last`,
    undefined,
  ]);
  expect(ticks.at(-1).time).toBe(iso(until));
});

test('catchUp: all takes them in order, a hundred to an execution', async () => {
  const { ticks, lastTick } = await ticksAfterAYear('all');
  expect(ticks).toEqual(Array.from({ length: 100 }, (_, index) => ({ time: iso(lastTick + (index + 1) * 1000) })));
});
