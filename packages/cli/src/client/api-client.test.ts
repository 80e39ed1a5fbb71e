import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { ApiClient } from './api-client.ts';
import { writeToFile } from './transfer.ts';

/** For what a Stepwell server never does, but a proxy or a network may. */
async function clientOf(handle) {
  const server = createServer(handle);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return new ApiClient({ url: `http://127.0.0.1:${server.address().port}`, token: 'token', isChosen: true });
}

test('a redirect is reported, and not followed', async () => {
  const asked = [];
  const client = await clientOf((request, response) => {
    asked.push(request.url);
    response.writeHead(307, { location: '/elsewhere' }).end();
  });
  await expect(client.call('POST', '/session', { password: 'x' })).rejects.toThrow(/redirect to \/elsewhere/);
  expect(asked).toEqual(['/api/v1/session']);
});

test('a page in place of JSON is named as that', async () => {
  const client = await clientOf((_, response) => response.end('<html>'));
  await expect(client.call('GET', '/flow')).rejects.toThrow(/does not answer with JSON/);
});

test('a download that breaks off leaves the old file as it was', async () => {
  const client = await clientOf((_, response) => {
    response.writeHead(200, { 'content-length': 100 }).write('part', () => response.destroy());
  });
  const folder = temporaryFolder({ report: 'old' });
  const saving = writeToFile(client.bytes(await client.open('/file')), join(folder, 'report'));
  await expect(saving).rejects.toThrow(/connection .* was lost/);
  expect([readdirSync(folder), readFileSync(join(folder, 'report'), 'utf8')]).toEqual([['report'], 'old']);
});
