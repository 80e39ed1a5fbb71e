import { type Fields, parseInput } from '@stepwell/model';
import { z } from 'zod';

/** The input under which workflows keep what they changed. So it is part of the set, and of a roll-back. */
export const STANDING = 'stepwell.standing';

const standingSchema = z.strictObject({
  installed: z.boolean().default(true),
  /** By node: the numbers of its instances. They count as long as the blueprint declares as many as it did then. */
  scaled: z.record(z.string(), z.strictObject({ declared: z.int(), numbers: z.array(z.int().min(1)) })).default({}),
});

export type Standing = z.output<typeof standingSchema>;

export function splitInputs({ [STANDING]: standing = {}, ...given }: Fields): { standing: Standing; given: Fields } {
  return { standing: parseInput(standingSchema, standing, `The input ${STANDING} is not valid`), given };
}
