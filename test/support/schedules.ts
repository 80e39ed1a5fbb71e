import { vi } from 'vitest';
import { flowWith } from './api.ts';

/** Makes a flow, a setting and a schedule of one name. `scheduler` is a name, or `{ script }` for one's own. */
export async function makeSchedule(api, scheduler, value, { script = "return self.load('trigger')", ...fields } = {}) {
  const name = await api.flow(script);
  if (scheduler.script) await api.save('scheduler', name, { script: flowWith(scheduler.script) });
  await api.save('setting', name, { value });
  const joined = { flow: name, setting: name, scheduler: scheduler.script ? name : scheduler };
  const { id } = await api.save('schedule', name, { ...joined, ...fields });
  const executions = async (type) =>
    (await api.get(`/execution?triggerId=${id}&type=${type}&sort=createdAt&limit=1000`)).items;
  const schedule = {
    name,
    get: () => api.get(`/schedule/${name}`),
    edit: (changes) => api.patch(`/schedule/${name}`, changes),
    configure: (changed) => api.save('setting', name, { value: changed }),
    /** These are oldest first. */
    runs: () => executions('FLOW'),
    schedulers: () => executions('SCHEDULER'),
    ticks: async () => (await api.get(`/schedule/${name}/ticks?limit=500`)).items.reverse(),
    /** Waits until there are so many of one of those, and gives them all. */
    has: (count, what, isCounted = () => true) =>
      vi.waitUntil(
        async () => {
          const items = await schedule[what]();
          return items.filter(isCounted).length >= count && items;
        },
        { timeout: 60_000, interval: 100 },
      ),
  };
  return schedule;
}

/** The milliseconds from each run's scheduled time to the next one's. */
export function stepsBetween(runs) {
  const times = runs.map(({ trigger }) => Date.parse(trigger.scheduledAt));
  return times.slice(1).map((time, index) => time - times[index]);
}
