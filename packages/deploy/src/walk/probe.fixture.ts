import { defineTask, TaskError } from '@stepwell/model';
import { onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { openPlatform } from '../deploy.fixture.ts';

/**
 * A platform with the task type PROBE, which notes its `name` and `given`, and puts out its `outputs`. It waits while
 * its name is in `holding`, and fails while it is in `failing`.
 */
export async function openProbed() {
  const [ran, given, holding, failing] = [[], {}, new Set(), new Set()];
  const probe = defineTask({
    ...{ type: 'PROBE', description: '', secretFields: ['key'], defaultTimeout: '1m', examples: [] },
    input: z.object({
      name: z.string(),
      key: z.string().optional(),
      given: z.unknown().optional(),
      outputs: z.unknown().optional(),
    }),
    output: z.object({ outputs: z.unknown().optional(), echo: z.string().optional() }),
    endpoints: () => [],
    isRepeatable: () => false,
    async run({ name, key, outputs = {}, ...input }, { signal }) {
      ran.push(name);
      given[name] = input.given;
      await vi.waitUntil(() => signal.aborted || !holding.has(name), { timeout: 60_000, interval: 5 });
      signal.throwIfAborted();
      if (failing.has(name)) throw new TaskError(`${name} is broken`, { code: 'BROKEN', retryable: true });
      return { outputs, echo: key && `key=${key}` };
    },
  });
  const platform = await openPlatform({ taskTypes: [probe] });
  onTestFinished(() => holding.clear());
  /** What has run since it was last asked. */
  const take = () => ran.splice(0);
  return { ...platform, ran, take, given, holding, failing };
}

/** The body of a module's flow that runs a PROBE named after the action and the id, and returns the params. */
export const PROBING = `await self.task('PROBE', { name: input.action + ' ' + input.resource.id, given: input }); return input.params;`;
