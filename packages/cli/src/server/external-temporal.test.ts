import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createAuthority } from '../../../../test/support/certificates.ts';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { externalTemporal } from './external-temporal.ts';

const locate = (settings) =>
  externalTemporal({ temporalAddress: 'temporal.test', temporalNamespace: 'default', ...settings })?.location;

test.each([
  [{}, { address: 'temporal.test:7233', tls: false }],
  [{ temporalAddress: 'https://temporal.test:443' }, { address: 'temporal.test:443', tls: true }],
  [{ temporalApiKey: 'key' }, { apiKey: 'key', tls: true }],
  [
    { temporalApiKey: 'key', temporalTls: false },
    { apiKey: 'key', tls: false },
  ],
  [{ temporalTlsServerName: 'other.test' }, { tls: { serverName: 'other.test' } }],
])('%j gives %j', (settings, location) => {
  expect(locate(settings)).toMatchObject(location);
});

test('settings that cannot work are refused by name', async () => {
  const authority = await createAuthority();
  const folder = temporaryFolder({
    ...(await authority.issueClient()),
    other: (await authority.issueClient()).key,
    locked: (await authority.issueClient({ passphrase: 'secret' })).key,
  });
  const withKey = (key) => ({ temporalTlsCert: join(folder, 'cert'), temporalTlsKey: key && join(folder, key) });
  for (const [settings, reason] of [
    [withKey(), 'together'],
    [withKey('other'), 'does not belong'],
    [withKey('locked'), 'holds no unencrypted private key'],
    [withKey('absent'), 'Cannot read the file of --temporal-tls-key'],
    [{ ...withKey('key'), temporalTls: false }, 'is off'],
    [{ temporalTlsCa: join(folder, 'key') }, 'holds no certificate'],
    [{ temporalTlsCa: authority.cert }, 'not its content'],
    [{ temporalAddress: undefined, temporalApiKey: 'key' }, 'need --temporal-address'],
  ]) {
    expect(() => locate(settings)).toThrow(reason);
  }
});
