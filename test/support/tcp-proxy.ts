import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';

/**
 * Passes connections on to a port of this machine. `cut` breaks them and refuses new ones, `stall` keeps them open and
 * passes nothing, and `mend` ends either. With `tls` (a TLS server's options) it takes TLS off on the way.
 */
export async function startProxy(targetPort, tls) {
  const sockets = new Set();
  let state = 'open';
  function accept(near) {
    if (state === 'cut') return near.destroy();
    const far = connect(targetPort, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.setNoDelay());
      from.on('data', (bytes) => to.write(bytes));
      from.on('error', () => {});
      from.on('close', () => {
        sockets.delete(from);
        to.destroySoon();
      });
      if (state === 'stalled') from.pause();
    }
  }
  const server = tls ? createTlsServer(tls, accept) : createServer(accept);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const turn = (next, act) => {
    state = next;
    for (const socket of sockets) act(socket);
  };
  const cut = () => turn('cut', (socket) => socket.destroy());
  return {
    port: server.address().port,
    cut,
    stall: () => turn('stalled', (socket) => socket.pause()),
    mend: () => turn('open', (socket) => socket.resume()),
    stop() {
      cut();
      server.close();
    },
  };
}
