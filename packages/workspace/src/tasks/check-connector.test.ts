import { expect, onTestFinished, test } from 'vitest';
import { startSmtp } from '../../../../test/support/smtp.ts';
import { openWorkspace } from '../../../git-sync/src/workspace.fixture.ts';

test('a check sends a secret only to its allowedHosts', async () => {
  const admin = await openWorkspace();
  const smtp = await startSmtp({ users: { me: 'the-password' } });
  onTestFinished(smtp.stop);
  await admin.save('secret', 'key', { kind: 'token', values: { token: 'the-password' }, allowedHosts: ['localhost'] });
  const check = async (type, input) => {
    await admin.save('connector', type, { type, input });
    return admin.act('connector', type, 'check');
  };
  const [host, port, signIn] = ['127.0.0.1', smtp.port, { username: 'me', password: '{{secret:key}}' }];
  const inputs = {
    SMTP: { ...smtp.address, ...signIn },
    SSH: { host, port, ...signIn },
    SCP: { host, port, ...signIn },
    PS: { host, port, ...signIn },
    REDIS: { url: `redis://${host}:${port}`, ...signIn },
    SQLPG: { url: `postgres://me@${host}:${port}/shop`, password: signIn.password },
    K8S: { url: `http://${host}:${port}`, token: signIn.password },
    GIT: { url: `http://${host}:${port}/shop.git`, ...signIn },
  };
  const refusal = { ok: false, message: expect.stringContaining('"key" may not be sent to 127.0.0.1') };
  for (const [type, input] of Object.entries(inputs)) expect(await check(type, input), type).toEqual(refusal);

  await admin.save('secret', 'key', { allowedHosts: [host] });
  expect(await check('SMTP', inputs.SMTP)).toEqual({ ok: true, message: expect.stringContaining('signed in as me') });
});
