/**
 * Saves or removes one of a blueprint's default schedules. A deployment runs it, with the roles of whoever deploys.
 * ---
 * listed: false
 */
import { type Context, z } from 'stepwell/flow';
import { absoluteTime } from '../../lib/absolute-time.ts';

export const inputSchema = z.object({
  project: z.string().describe('That of the environment, and of the schedule'),
  environment: z.string().describe('Its name without the project'),
  name: z.string().describe('The key under default_schedules'),
  schedule: z
    .looseObject({ rule: z.record(z.string(), z.unknown()), count: z.int().nullable(), enabled: z.boolean() })
    .nullable()
    .describe('Null removes it. Its other fields are the input of blueprints/run-workflow'),
});

export default async function ({ system, input }: Context<typeof inputSchema>) {
  const { project } = input;
  const environment = `${project}/${input.environment}`;
  const name = `${environment}/${input.name}`;
  const [schedule, setting] = [system.schedule(name), system.setting(`${name}.schedule`)];
  // Also before it is saved, since a setting cannot change to suit another scheduler while a schedule uses it.
  for (const record of [schedule, setting]) if (await record.exists()) await record.delete();
  if (!input.schedule) return {};

  const { rule, count, enabled, ...call } = input.schedule;
  for (const field of ['at', 'since', 'until']) {
    if (typeof rule[field] === 'string')
      rule[field] = absoluteTime(rule[field], String(rule.timezone ?? 'UTC'), Date.now());
  }
  const value = { ...rule, maxIterations: count ?? undefined, input: { ...call, environment, schedule: name } };
  await setting.save({ project, value });
  await schedule.save({
    project,
    enabled,
    description: `A default schedule of the blueprint in ${environment}`,
    flow: 'blueprints/run-workflow',
    scheduler: 'at' in rule ? 'once' : 'rrule',
    setting: `${name}.schedule`,
  });
  return { schedule: name };
}
