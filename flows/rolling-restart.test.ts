import { TaskError, testFlow } from 'stepwell/testing';
import { expect, test } from 'vitest';

const flow = new URL('./rolling-restart.ts', import.meta.url);
const hosts = ['web-1', 'web-2', 'web-3'];
const scenario = {
  input: { hosts, unit: 'nginx' },
  connectors: Object.fromEntries(
    hosts.map((host) => [host, { type: 'SSH', input: { host, username: 'deploy', password: 'the password' } }]),
  ),
};
const unhealthy = new TaskError('The script exited with code 7', { code: 'EXIT_CODE', retryable: true });

test('a host is restarted only once the one before it is healthy', async () => {
  const { output, tasks } = await testFlow(flow, {
    ...scenario,
    tasks: {
      SSH({ env }, { attempt }) {
        if (env.URL && attempt < 3) throw unhealthy;
      },
    },
  });

  expect(output).toEqual({ restarted: hosts });
  expect(tasks.filter(({ name }) => name.startsWith('Restart')).map(({ at }) => at)).toEqual([0, 10_000, 20_000]);
});

test('it stops at a host that stays unhealthy, and says how far it came', async () => {
  const { error, output, tasks } = await testFlow(flow, {
    ...scenario,
    tasks: {
      SSH({ host, env }) {
        if (env.URL && host === 'web-2') throw unhealthy;
      },
    },
  });

  expect(error.message).toMatch(/^Task Check web-2 failed/);
  expect(output).toEqual({ restarted: ['web-1'] });
  expect(tasks.at(-1)).toMatchObject({ name: 'Check web-2', attempts: 12 });
});

test('it waits for another restart of the same unit', async () => {
  const { tasks } = await testFlow(flow, { ...scenario, tasks: { SSH: {} }, heldLocks: { 'restart nginx': '1m' } });

  expect(tasks[0].at).toBe(60_000);
});
