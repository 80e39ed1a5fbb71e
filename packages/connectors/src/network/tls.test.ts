import { expect, test } from 'vitest';
import { createAuthority } from '../../../../test/support/certificates.ts';
import { tlsOptions, tlsSchema } from './tls.ts';

const authority = await createAuthority();
const client = await authority.issueClient();
const locked = await authority.issueClient({ passphrase: 'open sesame' });
const optionsOf = (tls) => tlsOptions(tlsSchema.parse(tls));

test('verifies unless told not to', () => {
  const all = [tlsOptions(undefined), optionsOf({}), optionsOf({ verify: false })];
  expect(all.map((options) => options.rejectUnauthorized)).toEqual([true, true, false]);
});

test.each([
  ['CRLF and a byte-order mark', (pem) => `\uFEFF${pem.replaceAll('\n', '\r\n')}`],
  ['indentation and no final newline', (pem) => pem.replace(/^/gm, '    ').trimEnd()],
  ['escaped newlines', (pem) => pem.trim().replaceAll('\n', '\\n')],
  ['escaped CRLF in quotes', (pem) => JSON.stringify(pem.replaceAll('\n', '\r\n'))],
  ['spaces for newlines', (pem) => pem.replaceAll('\n', ' ')],
])('reads PEM with %s as a clean one', (_, spoil) => {
  const spoilt = { ca: spoil(authority.cert), cert: spoil(client.cert), key: spoil(client.key) };
  expect(optionsOf(spoilt)).toMatchObject({ ca: authority.cert, ...client });
});

test.each([
  ['Give tls.cert and tls.key together', { cert: client.cert }],
  ['tls.ca must be PEM text', { ca: 'authority.pem' }],
  ['tls.ca holds no certificate', { ca: authority.cert.slice(0, 200) }],
  ['tls.ca holds no certificate', { ca: client.key }],
  ['tls.key does not belong to tls.cert', { cert: locked.cert, key: client.key }],
  ['tls.passphrase is wrong or missing', locked],
  ['tls.passphrase is wrong or missing', { ...locked, passphrase: 'open barley' }],
])('says "%s"', (message, tls) => expect(() => optionsOf(tls)).toThrow(message));
