import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { mockContext, openSocket } from './index.ts';

test('a network with only its public member still connects', async () => {
  const server = createServer((socket) => socket.end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const assertHostAllowed = () => {};
  const { network } = mockContext({ network: { assertHostAllowed } });

  const socket = await openSocket({ host: '127.0.0.1', port: server.address().port }, network);
  expect([socket.remotePort, network.assertHostAllowed]).toEqual([server.address().port, assertHostAllowed]);
  socket.destroy();
});
