import { createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, test, vi } from 'vitest';
import { freePort } from '../../../../test/support/free-port.ts';
import { listen } from '../http/servers.fixture.ts';
import { openSocket } from './open-socket.ts';

vi.mock('node:dns/promises', () => import('./dns.fixture.ts'));

const policy = (...protectedEndpoints) => ({ protectedEndpoints, assertHostAllowed() {} });
const greeter = () => listen(createServer((socket) => socket.end('hello')));

test('connects to the address that was checked, with no second look-up', async () => {
  const { port } = await greeter();
  expect(await text(await openSocket({ host: 'app.test', port }, policy()))).toBe('hello');
});

test('refuses a protected server under another name, before any connection', async () => {
  const { port, sockets } = await greeter();
  const opening = openSocket({ host: 'app.test', port }, policy({ host: 'database.test', port }));
  await expect(opening).rejects.toMatchObject({ code: 'ADDRESS_REFUSED', retryable: false });
  expect(sockets).toEqual([]);
});

test("refuses a protected port for now while its server's name does not resolve", async () => {
  const { port } = await greeter();
  const opening = openSocket({ host: 'app.test', port }, policy({ host: 'gone.test', port }));
  await expect(opening).rejects.toMatchObject({ code: 'ADDRESS_REFUSED', retryable: true });
});

test('names an unknown host and a closed port', async () => {
  const port = await freePort();
  await expect(openSocket({ host: 'gone.test', port }, policy())).rejects.toMatchObject({ code: 'UNKNOWN_HOST' });
  await expect(openSocket({ host: 'app.test', port }, policy())).rejects.toMatchObject({
    message: `Connection refused: nothing listens on app.test:${port}`,
    retryable: true,
  });
});

test('an abort does not wait for DNS', async () => {
  const controller = new AbortController();
  const opening = openSocket({ host: 'silent.test', port: 80 }, policy(), controller.signal);
  controller.abort(new Error('cancelled'));
  await expect(opening).rejects.toThrow('cancelled');
});
