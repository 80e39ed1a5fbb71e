import { createHmac } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { SIGNED_EXAMPLES } from '../../../../test/support/signed-examples.ts';
import { verifySignature } from './signatures.ts';
import { webhookSpec } from './webhook-spec.ts';

const verify = ({ auth, secret, headers, body, time }) =>
  verifySignature(
    webhookSpec.parse({ flow: 'a', auth: { ...auth, secret: 's' } }).auth,
    secret,
    { headers, body: Buffer.from(body) },
    time * 1000,
  );

describe.each(Object.entries(SIGNED_EXAMPLES))('%s', (_, example) => {
  test('accepts its example, and not with another body or secret, or without a header', () => {
    expect(() => verify(example)).not.toThrow();
    expect(() => verify({ ...example, body: `${example.body} ` })).toThrow(/does not match/);
    expect(() => verify({ ...example, secret: `${example.secret}AAAB` })).toThrow(/does not match/);
    for (const name of Object.keys(example.headers))
      expect(() => verify({ ...example, headers: { ...example.headers, [name]: undefined } })).toThrow(/is missing/);
  });

  test('accepts it with a secret that was saved from a file', () => {
    for (const secret of [`${example.secret}\n`, `\uFEFF${example.secret}\r\n`])
      expect(() => verify({ ...example, secret })).not.toThrow();
  });

  if (!example.time) return;
  test('holds for five minutes either way', () => {
    for (const offset of [-300, 300]) expect(() => verify({ ...example, time: example.time + offset })).not.toThrow();
    for (const offset of [-301, 301]) expect(() => verify({ ...example, time: example.time + offset })).toThrow(/5m/);
  });
});

test('any one of several signatures will do while a secret is changed, but only of the known version', () => {
  const { stripe, standard } = SIGNED_EXAMPLES;
  const change = (example, name, edit) => ({
    ...example,
    headers: { ...example.headers, [name]: edit(example.headers[name]) },
  });
  expect(() => verify(change(stripe, 'stripe-signature', (text) => text.replace(',', ',v1=00,v0=11,')))).not.toThrow();
  expect(() => verify(change(standard, 'webhook-signature', (text) => `v1,AAAA v1a,BBBB ${text}`))).not.toThrow();
  expect(() => verify(change(stripe, 'stripe-signature', (text) => text.replace('v1', 'v0')))).toThrow(/not match/);
});

test("GitLab's secret token is compared, not signed with", () => {
  const call = { auth: { type: 'gitlab' }, secret: 'plain', body: '{}' };
  expect(() => verify({ ...call, headers: { 'x-gitlab-token': 'plain' } })).not.toThrow();
  expect(() => verify({ ...call, secret: 'plain\n', headers: { 'x-gitlab-token': 'plain' } })).not.toThrow();
  expect(() => verify({ ...call, headers: { 'x-gitlab-token': 'plai' } })).toThrow(/does not match/);
});

test('a Standard Webhooks secret that is not base64 does not become the empty key', () => {
  const { standard } = SIGNED_EXAMPLES;
  const signature = createHmac('sha256', '').update(`a.${standard.time}.${standard.body}`).digest('base64');
  const headers = { ...standard.headers, 'webhook-id': 'a', 'webhook-signature': `v1,${signature}` };
  expect(() => verify({ ...standard, secret: 'whsec_!!!', headers })).toThrow(/base64/);
});

test('a sender may sign with the line end too, and a blank secret does not become the empty key', () => {
  const signedWith = (key) => ({
    auth: { type: 'hmac' },
    body: '{}',
    headers: { 'x-signature': createHmac('sha256', key).update('{}').digest('hex') },
  });
  expect(() => verify({ ...signedWith('s\n'), secret: 's\n' })).not.toThrow();
  expect(() => verify({ ...signedWith(''), secret: '\n' })).toThrow(/does not match/);
});
