import { expect, it } from 'vitest';
import { HttpClient } from '../http/http-client.ts';
import { answer, serve } from '../http/servers.fixture.ts';
import { mockContext } from '../task-context.fixture.ts';
import { readVault } from './vault.ts';

// What takes a cluster or Vault Enterprise. The rest meets a real Vault in test/e2e/secrets.test.ts.
it.each([
  [answer(307, { location: '/elsewhere' }), { message: expect.stringContaining('on standby'), retryable: false }],
  [answer(412, {}, '{"errors":[]}'), { retryable: true }],
  [answer(429, { 'retry-after': '2' }), { code: 'THROTTLED', retryable: true, retryAfterMs: 2000 }],
  [answer(502, {}, 'Bad gateway'), { message: 'Vault answered 502 for kv/db', retryable: true }],
])('asks once, in its namespace, and says whether to ask again (%#)', async (reply, expected) => {
  const { url, requests } = await serve(reply);
  const request = { url, mount: 'kv', path: 'db', namespace: 'team', token: 'token' };

  await expect(readVault(new HttpClient({}), request, mockContext().network)).rejects.toMatchObject(expected);
  expect(requests.map(({ headers }) => headers['x-vault-namespace'])).toEqual(['team']);
});
