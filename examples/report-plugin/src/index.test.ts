import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { test } from 'node:test';
import { mockContext, runTask } from 'stepwell/plugin';
import reportTask from './index.js';

test('a second try asks after the report that the first one ordered', async (t) => {
  const replies = [
    { status: 201, body: '7' },
    { status: 202, body: '' },
    { status: 200, body: 'a,b' },
  ];
  const requests: string[] = [];
  const service = createServer((request, response) => {
    const { status, body } = replies[requests.length];
    requests.push(`${request.method} ${request.url}`);
    response.writeHead(status).end(body);
  });
  await once(service.listen(0, '127.0.0.1'), 'listening');
  t.after(() => service.close().closeAllConnections());
  const input = { url: `http://127.0.0.1:${(service.address() as AddressInfo).port}`, token: 'x', query: 'sales' };
  const context = mockContext();

  await assert.rejects(runTask(reportTask, input, context), { code: 'NOT_READY', retryAfterMs: 1000 });
  const { file } = await runTask(reportTask, input, context);

  assert.deepEqual(requests, ['POST /reports', 'GET /reports/7', 'GET /reports/7']);
  assert.equal(String(context.stored.get(file)?.bytes), 'a,b');
});
