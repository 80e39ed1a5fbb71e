import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, vi } from 'vitest';

/**
 * An HTTP server for flows to call, which keeps a ledger of what reached it. Any path answers `{ n: N + 1 }` for `?n=N`,
 * with the request echoed. `?hold` keeps the reply back until `release(path)`, and `?delay=100` for so many
 * milliseconds. `?fail=2` answers the first two calls with `?status` (503), and with `?retryAfter` if given.
 */
export function sharedTarget() {
  const calls = [];
  const held = [];
  const callsTo = (path) => calls.filter((call) => call.path === path);

  const server = createServer(async (request, response) => {
    const { pathname: path, searchParams: query } = new URL(request.url, 'http://target');
    const call = {
      path,
      url: request.url,
      method: request.method,
      headers: request.headers,
      time: Date.now(),
      wasAborted: false,
    };
    call.body = await text(request).catch(() => '');
    calls.push(call);
    response.on('close', () => {
      call.wasAborted = !response.writableEnded;
    });
    if (query.has('hold')) await new Promise((resolve) => held.push({ path, resolve }));
    if (query.has('delay')) await sleep(Number(query.get('delay')));
    const fails = callsTo(path).length <= Number(query.get('fail'));
    const retryAfter = fails && query.has('retryAfter') ? { 'retry-after': query.get('retryAfter') } : {};
    response.writeHead(fails ? Number(query.get('status') ?? 503) : 200, {
      'content-type': 'application/json',
      ...retryAfter,
    });
    const echo = query.has('echo') ? { url: request.url, headers: request.headers, body: call.body } : {};
    response.end(JSON.stringify({ n: Number(query.get('n')) + 1, ...echo }));
  });

  const target = {
    callsTo,
    count: (path) => callsTo(path).length,
    /** Waits until the path has been called so often. */
    reached: (path, times = 1, timeout = 45_000) =>
      vi.waitUntil(() => callsTo(path).length >= times, { timeout, interval: 10 }),
    release(path) {
      for (const reply of held) if (reply.path === path) reply.resolve();
    },
    /** The source of a REST task that calls it. */
    task: (path, method = 'POST', options = '{}') =>
      `self.task('REST', { url: \`${target.url}${path}\`, method: '${method}' }, ${options})`,
  };
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    target.port = server.address().port;
    target.url = `http://127.0.0.1:${target.port}`;
  });
  afterAll(() => void server.close().closeAllConnections());
  return target;
}
