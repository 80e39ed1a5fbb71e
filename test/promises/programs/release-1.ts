// Written against release 1, and only ever type-checked. It holds what surface.txt cannot: how types are inferred.
import {
  type Context,
  DependencyFailedError,
  secret,
  TaskError,
  type TaskInput,
  type TaskOutput,
  z,
} from 'stepwell/flow';
import { defineTask, mockContext, parseInput, runTask, type TaskSignature } from 'stepwell/plugin';
import { testFlow } from 'stepwell/testing';

export const inputSchema = z.object({ url: z.url(), tries: z.number().default(3) });

export default async function ({ self, system, input }: Context<typeof inputSchema>) {
  const request: TaskInput<'REST'> = { url: input.url, headers: { authorization: secret('key') } };
  const reply: TaskOutput<'REST'> = await self.task('REST', request, { retry: { tries: input.tries } });
  const { stdout } = await self.task('SSH', { connector: 'web', script: 'uptime' });
  const child = self.startTask('REST', { url: input.url });
  const [first] = await self.waitFor([child], { returnWhen: 'firstEnded' });
  const statuses: (number | undefined)[] = [reply.status, (await first?.wait())?.status];
  const lengths: number[] = await self.map(['a'], async (text) => text.length);
  const locked: string = await self.lock('one', { timeout: '1m' }, () => stdout);
  const { response } = await self.message({ subject: 'Go?', schema: z.object({ size: z.number() }) });
  const size: number = response.size;
  const version: number = await system.setting('x').load('version');
  const ended: (string | null)[] = (await system.list('execution')).items.map(({ endedAt }) => endedAt);
  try {
    return { statuses, lengths, locked, size, version, ended, anything: (await self.flow('other')).field };
  } catch (error) {
    if (error instanceof DependencyFailedError && error.cause instanceof TaskError) return error.cause.code.length;
    return self.fail('No');
  }
}

export const withoutSchema = async ({ input }: Context) => input;

const shout = defineTask({
  type: 'SHOUT',
  description: 'Turns text into capitals',
  input: z.strictObject({ text: z.string().default('') }),
  output: z.object({ text: z.string() }),
  secretFields: [],
  defaultTimeout: '10s',
  examples: [{ title: 'Nothing', input: {} }],
  endpoints: () => [],
  isRepeatable: ({ text }) => text.length > 0,
  run: async ({ text }) => ({ text: text.toUpperCase() }),
  check: async (stored) => parseInput(z.object({ text: z.string() }), stored, 'The connector').text,
});

export async function tested(): Promise<TaskSignature<typeof shout>['output']> {
  await testFlow('flow.ts', {
    plugins: [shout],
    tasks: { REST: ({ url }, { attempt }) => ({ status: attempt, text: url }), SSH: { stdout: '' } },
  });
  return runTask(shout, {}, mockContext({ attempt: 2 }));
}
