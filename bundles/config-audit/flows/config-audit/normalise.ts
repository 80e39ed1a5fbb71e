/** Gives what a device reports in the form of a golden configuration, which is a way to start one. */
import { type Context, z } from 'stepwell/flow';
import { device } from '../../lib/inputs.ts';
import { normalise } from '../../lib/normalise.ts';

export const inputSchema = z.strictObject({
  device,
  schemaVersion: z.string().min(1).default('1').describe('Of the schema that the result must fit'),
});

export default function ({ self, input }: Context<typeof inputSchema>) {
  return normalise(self, input.device, input.schemaVersion);
}
