/** Reads a golden configuration and checks it against its schema. Gives the `document`, and its `commit` if it is in Git. */
import { type Context, z } from 'stepwell/flow';
import { loadGolden } from '../../lib/golden.ts';
import { goldenSource } from '../../lib/inputs.ts';

export const inputSchema = z.strictObject({ golden: goldenSource });

export default function ({ self, system, input }: Context<typeof inputSchema>) {
  return loadGolden(self, system, input.golden);
}
