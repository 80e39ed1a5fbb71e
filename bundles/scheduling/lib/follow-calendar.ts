import type { CalendarRule, Context, SchedulerInput } from 'stepwell/flow';

type Config = CalendarRule & { catchUp: 'all' | 'last' | 'none' };

/** How many missed ticks one execution deals with. */
const BATCH = 100;

/** Waits for the rule's next time and ticks. The server applies `overlap`, `maxIterations` and `input`. */
export async function followCalendar({ self, system, input }: Context<SchedulerInput<Config>>) {
  const { config, lastTick, activeSince } = input;
  const after = lastTick !== null && lastTick > activeSince ? lastTick : activeSince;
  const [first, second] = await system.calendar.list(config, { after, limit: 2 });
  if (first === undefined) return { finished: 'Its rule has no more times' };
  await self.sleepUntil(first);
  if (second === undefined || Date.parse(second) > Date.now()) return self.tick(first);

  // More than one is due, as after a time when no server ran.
  const range = { after, through: new Date() };
  const due = await system.calendar.list(config, { ...range, limit: BATCH });
  if (config.catchUp === 'all') return (await Promise.all(due.map((time) => self.tick(time)))).at(-1);

  const last = (await system.calendar.last(config, range)) ?? first;
  const missed = due.filter((time) => time < last);
  const skips = missed.map((time, index) => {
    const others = index === BATCH - 1 ? `, as were all until ${last}` : '';
    return self.tick(time, undefined, { skip: `Missed${others}, and catchUp is ${config.catchUp}` });
  });
  return (await Promise.all([...skips, self.tick(last)])).at(-1);
}
