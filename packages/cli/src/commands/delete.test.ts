import { afterEach, expect, test, vi } from 'vitest';
import { ApiClient } from '../client/api-client.ts';
import { deleteCommand } from './delete.ts';

vi.mock('../client/catalog.ts', async (original) => ({
  ...(await original()),
  loadType: async (_, name) => ({ name }),
  writableFields: () => ({}),
}));

afterEach(() => void vi.restoreAllMocks());

/** Gives the requests that change something, and what is printed. */
async function deleting(line) {
  const call = vi
    .spyOn(ApiClient.prototype, 'call')
    .mockResolvedValue({ id: 'the-id', name: 'shop/dev', items: [{ key: 'db' }], next: null });
  const log = vi.spyOn(console, 'log').mockReturnValue();
  vi.spyOn(console, 'error').mockReturnValue();
  const command = deleteCommand()
    .exitOverride()
    .configureOutput({ writeErr() {} });
  await command.parseAsync([...line.split(' '), '--url', 'http://127.0.0.1:1', '--token', 't', '-o', 'text'], {
    from: 'user',
  });
  return { changes: call.mock.calls.filter(([method]) => method !== 'GET'), printed: log.mock.calls.flat() };
}

test('an environment is deleted with the flags of any deployment', async () => {
  expect(await deleting('environment shop/dev --no-prompt --no-queue -m bye --detach')).toEqual({
    changes: [['POST', '/environment/shop%2Fdev/destroy', { delete: true, whenBusy: 'refuse', comment: 'bye' }]],
    printed: ['the-id'],
  });
});

test.each([
  ['setting a --force', '--force is only for deleting an environment'],
  ['setting a --no-queue', '--no-queue is only for deleting an environment'],
  ['environment shop/dev --purge --detach', 'cannot be used with'],
])('%s is refused', async (line, message) => {
  await expect(deleting(line)).rejects.toThrow(message);
});
