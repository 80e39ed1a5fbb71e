import { z } from 'zod';
import { Calendar } from './calendar.ts';
import { readInstant } from './typed-times.ts';

/** So that a scheduler can pass its whole config as the rule. */
export const RUN_FIELDS = ['input', 'maxIterations', 'catchUp', 'overlap'];

/** What `system.calendar` asks. */
export const timesQuery = z.object({
  rule: z.record(z.string(), z.unknown()),
  after: z.string().optional(),
  through: z.string().optional(),
  count: z.union([z.int().min(1).max(1000), z.literal('last')]),
});

/** A rule that names no start counts from `origin`. */
export async function timesFor(
  { rule, count, ...bounds }: z.output<typeof timesQuery>,
  now: number,
  origin: number,
): Promise<string[]> {
  const timing = Object.fromEntries(Object.entries(rule).filter(([field]) => !RUN_FIELDS.includes(field)));
  const calendar = await Calendar.of(timing, origin);
  const read = (time?: string) => (time === undefined ? undefined : readInstant(time, calendar.zone));
  const [after, through] = [read(bounds.after), read(bounds.through)];
  const times =
    count === 'last' ? [calendar.last(after ?? 0, through ?? now)] : calendar.list(after ?? now, count, through);
  return times.flatMap((time) => (time === null ? [] : new Date(time).toISOString()));
}
