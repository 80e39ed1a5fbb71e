/**
 * Starts a workflow of the blueprint in an environment, and waits for its end.
 * ---
 * listed: false
 */
import { type Context, z } from 'stepwell/flow';

export const inputSchema = z.object({
  environment: z.string().describe('PROJECT/NAME'),
  workflow: z.string().describe('Such as `install`, `heal` or `scale`'),
  parameters: z.record(z.string(), z.unknown()).default({}).describe('By name. One that is left out takes its default'),
  allowCustomParameters: z.boolean().default(false).describe('Passes on those that the workflow does not declare'),
  whenBusy: z.enum(['queue', 'refuse', 'force']).default('queue').describe('While another deployment runs'),
  schedule: z.string().optional().describe('The schedule that runs this'),
  stopOnFail: z.boolean().default(false).describe('Disables that schedule if the workflow fails'),
});

export default async function ({ system, input }: Context<typeof inputSchema>) {
  const { environment, schedule, stopOnFail, ...request } = input;
  try {
    const { id } = await system.record('environment', environment).action('workflow', request);
    return await system.execution(id).wait();
  } catch (error) {
    if (stopOnFail && schedule) await system.schedule(schedule).update({ enabled: false });
    throw error;
  }
}
