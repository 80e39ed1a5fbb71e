import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generateKey, sshd } from '../../../../../test/support/sshd.ts';
import { lacks } from '../../../../../test/support/system-packages.ts';
import { mockContext } from '../../task-context.fixture.ts';
import { failureOf, startHost, startRelay, useHost } from '../ssh.fixture.ts';

describe.skipIf(lacks(sshd, 'openssh-server'))('host keys', () => {
  const host = useHost({ hostKeyTypes: ['ed25519', 'ecdsa', 'rsa'] });
  const signIn = (hostKey, context) => host.run({ hostKey, command: 'true' }, context);
  const listing = (publicKey) => execFileSync('ssh-keygen', ['-lf', '-'], { input: publicKey, encoding: 'utf8' });
  const fingerprint = (publicKey) => listing(publicKey).split(' ')[1];
  const stranger = () => generateKey(join(host.newFolder(), 'key')).publicKey;
  const bare = (publicKey) => publicKey.split(' ').slice(0, 2).join(' ');

  test.each([
    ['a .pub line of a key that the host does not prefer', () => host.hostKeys[2]],
    [
      'what ssh-keyscan prints',
      () => execFileSync('ssh-keyscan', ['-H', '-p', host.port, '127.0.0.1'], { encoding: 'utf8', stdio: 'pipe' }),
    ],
    [
      'several lines with a BOM and CRLF',
      () => `\uFEFF# keys\r\n${stranger()}\r\n\r\nweb,10.0.0.1 ${host.hostKeys[1]}\r\n`,
    ],
    ['a comment and a key, with escaped newlines', () => `# keys\\r\\nweb ${host.hostKeys[0].trim()}\\r\\n`],
    ['a list', () => [stranger(), host.hostKeys[0]]],
    ['the key alone', () => host.hostKeys[0].split(' ')[1]],
    ['a fingerprint', () => fingerprint(host.hostKeys[0])],
    ['the fingerprint of a key that the host does not prefer', () => fingerprint(host.hostKeys[2])],
    ['what ssh-keygen -l prints', () => listing(host.hostKeys[1])],
  ])('accepts %s', async (_, pasted) => {
    const context = mockContext();
    expect(await signIn(pasted(), context)).toMatchObject({ exitCode: 0 });
    expect(context.knownHosts.size).toBe(0);
  });

  test('refuses another key before it signs in', async () => {
    const own = await startHost();
    const revoked = `${own.hostKeys[0]}\n${stranger()}\n@revoked * ${own.hostKeys[0]}`;
    for (const hostKey of [stranger(), fingerprint(stranger()), host.hostKeys[2], revoked]) {
      expect(await failureOf(own.run({ hostKey, command: 'true' }))).toMatchObject({
        code: 'WRONG_HOST_KEY',
        retryable: false,
        message: expect.stringContaining(fingerprint(own.hostKeys[0])),
      });
    }
    expect(own.logins()).toBe(0);
  });

  test.each([
    ['', /holds no key/],
    ['yes', /line 1: expected a line/],
    ['ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIBc', /line 1: expected a line/],
    [`MD5:${'ab:'.repeat(15)}ab`, /MD5/],
    ['@cert-authority * ssh-ed25519 AAAA', /certificates are not supported/],
  ])('does not take %j for a key', async (hostKey, message) => {
    await expect(signIn(hostKey)).rejects.toThrow(message);
  });

  test('trusts on first use, refuses a change, and trusts again once the record is deleted', async () => {
    const relay = await startRelay(host.port);
    const name = `127.0.0.1:${relay.port}`;
    const knownHosts = new Map();
    const run = () => host.run({ port: relay.port, hostKey: undefined, command: 'true' }, mockContext({ knownHosts }));
    await run();
    expect([...knownHosts]).toEqual([[name, bare(host.hostKeys[0])]]);

    const rebuilt = await startHost();
    rebuilt.authorize(execFileSync('ssh-keygen', ['-yf', host.keyPath], { encoding: 'utf8' }));
    relay.target = rebuilt.port;
    relay.cut();
    await expect.poll(async () => (await failureOf(run())).message).toContain(`stepwell delete known_host ${name}`);
    expect(rebuilt.logins()).toBe(0);
    knownHosts.clear();
    expect(await run()).toMatchObject({ exitCode: 0 });
  });

  test('an open connection is held to the remembered key too', async () => {
    await signIn(undefined);
    const knownHosts = new Map([[`127.0.0.1:${host.port}`, stranger()]]);
    expect(await failureOf(signIn(undefined, mockContext({ knownHosts })))).toMatchObject({ code: 'HOST_KEY_CHANGED' });
  });

  test('a host that has gained a better key is still known by its old one', async () => {
    const own = await startHost({ hostKeyTypes: ['ed25519', 'ecdsa'] });
    const context = mockContext({ knownHosts: new Map([[`127.0.0.1:${own.port}`, own.hostKeys[1]]]) });
    expect(await own.run({ hostKey: undefined, command: 'true' }, context)).toMatchObject({ exitCode: 0 });
  });
});
