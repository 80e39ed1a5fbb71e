import { expect, test, vi } from 'vitest';
import { showUntilEnded } from './accompany.ts';

test('what a run waits for is printed once for each wait', async () => {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
  const changes = [
    ['RUNNING', 'Waiting for Ada'],
    ['WAITING', 'Waiting for Ada'],
    ['RUNNING', null],
    ['WAITING', 'Waiting for Ada'],
  ];
  async function* events() {
    for (const [status, statusMessage] of changes)
      yield { event: 'status', data: JSON.stringify({ status, statusMessage }) };
    yield { event: 'end', data: '{}' };
  }

  await showUntilEnded({ events }, { id: 'id', name: 'ask' });

  expect(printed.mock.calls.filter(([line]) => line.includes('Waiting for Ada'))).toHaveLength(2);
});
