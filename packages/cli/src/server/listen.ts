import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Listener {
  url: string;
  /** Requests are held until this is called, so that whoever gets an answer finds the server ready. */
  serve(app: RequestListener): void;
  /** Takes no more connections, and gives the open requests a moment to finish. */
  close(): Promise<void>;
}

const LAST_REQUESTS_MS = 5000;

const REASONS: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Give another with --port',
  EACCES: 'this user may not take that port. Give one above 1023 with --port',
  EADDRNOTAVAIL: 'this machine has no such address. --host 0.0.0.0 listens on all that it has',
  ENOTFOUND: '--host takes only a name or an address of this machine, such as 0.0.0.0',
};

/** Takes the port first of all, so that a clash shows before anything slow has started. */
export async function listen(host: string, port: number): Promise<Listener> {
  const held: Parameters<RequestListener>[] = [];
  let handle: RequestListener = (...exchange) => void held.push(exchange);
  // Longer than the idle time-out of usual load balancers, so that they are the ones to close a connection.
  const server = createServer({ keepAliveTimeout: 65_000, requestTimeout: 30 * 60_000 }, (...exchange) =>
    handle(...exchange),
  );
  await once(server.listen(port, host), 'listening').catch((cause) => {
    const reason = REASONS[cause.code] ?? cause.message;
    throw new Error(`Cannot listen on ${host}:${port}: ${reason}`, { cause });
  });

  const shownHost = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host.includes(':') ? `[${host}]` : host;
  return {
    url: `http://${shownHost}:${(server.address() as AddressInfo).port}`,
    serve(app) {
      handle = app;
      for (const exchange of held.splice(0)) app(...exchange);
    },
    async close() {
      for (const [, response] of held) response.destroy();
      const timers = [
        setInterval(() => server.closeIdleConnections(), 50),
        setTimeout(() => server.closeAllConnections(), LAST_REQUESTS_MS),
      ];
      await new Promise((resolve) => server.close(resolve));
      for (const timer of timers) clearTimeout(timer);
    },
  };
}
