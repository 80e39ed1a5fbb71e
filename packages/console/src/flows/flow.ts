import type { RecordHeader } from '@stepwell/model';
import type { Schema } from '../forms/schema.ts';

export interface Flow extends RecordHeader {
  script: string;
  inputSchema: Schema | null;
}

export const FLOW_TEMPLATE = `/** Says what this flow does. The catalog shows it. */
import { type Context, z } from 'stepwell/flow';

export const inputSchema = z.object({ name: z.string().default('world') });

export default async function ({ self, input }: Context<typeof inputSchema>) {
  self.log(\`Hello, \${input.name}\`);
  return { greeted: input.name };
}
`;

export const SCHEDULER_TEMPLATE = `/** Waits, starts the schedule's flow once, and ends. The schedule then starts it again. */
export default async function ({ self, input }) {
  await self.sleep('1h');
  await self.flow(input.flow);
}
`;
