import { testFlow } from 'stepwell/testing';
import { expect, test } from 'vitest';

const hello = new URL('./hello.ts', import.meta.url);

test('it greets by name, after a pause', async () => {
  const { output, logs, elapsed } = await testFlow(hello, { input: { name: 'Ada' } });

  expect(output).toEqual({ greeting: 'Hello, Ada!' });
  expect(logs).toMatchObject([{ message: 'Greeting Ada' }]);
  expect(elapsed).toBe(100);
});

test('without a name it greets the world', async () => {
  expect((await testFlow(hello)).output).toEqual({ greeting: 'Hello, world!' });
});
