/** Greets somebody. It shows input, a log line, a durable pause and output. */
import { type Context, z } from 'stepwell/flow';

export const inputSchema = z.object({ name: z.string().default('world') });

export default async function ({ self, input }: Context<typeof inputSchema>) {
  self.log(`Greeting ${input.name}`);
  await self.sleep('100ms');
  return { greeting: `Hello, ${input.name}!` };
}
