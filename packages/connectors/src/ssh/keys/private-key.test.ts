import { execFileSync } from 'node:child_process';
import { createPrivateKey, generateKeyPairSync } from 'node:crypto';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { generateKey, sshd } from '../../../../../test/support/sshd.ts';
import { findProgram, lacks } from '../../../../../test/support/system-packages.ts';
import { textOf, useHost } from '../ssh.fixture.ts';
import { readPrivateKey } from './private-key.ts';
import { encodeFields } from './wire-format.ts';

describe.skipIf(lacks(sshd, 'openssh-server'))('private keys', () => {
  const host = useHost();
  const passphrase = 'open sésame';
  const keys = {};
  const signIn = (input) => host.run({ ...input, command: 'true' });

  beforeAll(() => {
    const flags = { rsa: ['-b', '2048', '-m', 'PEM'], ecdsa: ['-m', 'PEM'], ed25519: [] };
    for (const type of Object.keys(flags)) {
      keys[type] = generateKey(join(host.folder, type), ['-t', type, ...flags[type]]);
      host.authorize(keys[type].publicKey);
    }
  });

  function rewritten(type, flags) {
    const path = join(host.newFolder(), 'key');
    copyFileSync(keys[type].path, path);
    execFileSync('ssh-keygen', ['-p', '-a', '2', '-P', '', '-N', passphrase, '-f', path, ...flags]);
    return textOf(path);
  }

  async function expectPassphraseToMatter(key) {
    expect(await signIn({ key, passphrase })).toMatchObject({ exitCode: 0 });
    await expect(signIn({ key, passphrase: 'wrong' })).rejects.toThrow('Wrong passphrase');
    await expect(signIn({ key })).rejects.toThrow('key is encrypted. Give its passphrase');
  }

  test.each([
    ['rsa', [], 'BEGIN OPENSSH'],
    ['rsa', ['-m', 'PEM'], 'BEGIN RSA'],
    ['rsa', ['-m', 'PKCS8'], 'BEGIN ENCRYPTED'],
    ['ecdsa', [], 'BEGIN OPENSSH'],
    ['ecdsa', ['-m', 'PEM'], 'BEGIN EC'],
    ['ecdsa', ['-m', 'PKCS8'], 'BEGIN ENCRYPTED'],
    ['ed25519', [], 'BEGIN OPENSSH'],
  ])('%s %j with a passphrase', async (type, flags, header) => {
    const key = rewritten(type, flags);
    expect(key).toContain(header);
    await expectPassphraseToMatter(key);
  });

  test('PKCS#8 with no passphrase, for RSA and Ed25519', async () => {
    const { privateKey } = generateKeyPairSync('ed25519');
    const point = Buffer.from(privateKey.export({ format: 'jwk' }).x, 'base64url');
    host.authorize(`ssh-ed25519 ${encodeFields('ssh-ed25519', point).toString('base64')}`);
    for (const key of [privateKey, createPrivateKey(keys.rsa.key)]) {
      expect(await signIn({ key: key.export({ type: 'pkcs8', format: 'pem' }) })).toMatchObject({ exitCode: 0 });
    }
  });

  describe.skipIf(lacks(findProgram('puttygen'), 'putty-tools'))('from PuTTY', () => {
    const cases = ['rsa', 'ecdsa', 'ed25519'].flatMap((type) => [2, 3].map((version) => [type, version]));
    test.each(cases)('%s, version %i', async (type, version) => {
      const folder = host.newFolder();
      const convert = (secret) => {
        writeFileSync(join(folder, 'secret'), secret);
        const flags = ['--ppk-param', `version=${version},memory=64,passes=2`, '-P', '--new-passphrase', 'secret'];
        execFileSync('puttygen', [keys[type].path, ...flags, '-o', 'key.ppk'], { cwd: folder });
        return textOf(folder, 'key.ppk').replaceAll('\n', '\r\n');
      };
      await expectPassphraseToMatter(convert(passphrase));
      expect(await signIn({ key: convert('') })).toMatchObject({ exitCode: 0 });
      expect((await readPrivateKey(JSON.stringify(convert(passphrase)), passphrase)).isPrivateKey()).toBe(true);
    });
  });

  test.each([
    ['a BOM and CRLF', (key) => `\uFEFF${key.replaceAll('\n', '\r\n')}`],
    ['indentation and no final newline', (key) => key.trim().replace(/^/gm, '  ')],
    ['escaped newlines', (key) => key.replaceAll('\n', '\\n')],
    ['spaces for newlines', (key) => key.replaceAll('\n', ' ')],
  ])('a key pasted with %s', async (_, spoil) => {
    for (const { key } of Object.values(keys)) expect(await signIn({ key: spoil(key) })).toMatchObject({ exitCode: 0 });
  });

  test('what is not a usable key is named', async () => {
    await expect(signIn({ key: keys.rsa.publicKey })).rejects.toThrow('key is a public key');
    await expect(signIn({ key: '~/.ssh/id_rsa' })).rejects.toThrow('must be the text of a private key');
    await expect(
      signIn({ key: keys.ed25519.key.replace(/\n.*\n-----END/, '\n-----END').replace(/\n.*\n-----END/, '\n-----END') }),
    ).rejects.toThrow('key is damaged');
    await expect(signIn({ key: generateKey(join(host.folder, 'other')).key })).rejects.toThrow('key is not authorised');
    await expect(signIn({ key: undefined, password: 'x' })).rejects.toThrow('it wants publickey');
  });
});
