import { TaskError, testFlow } from 'stepwell/testing';
import { expect, test } from 'vitest';

const flow = new URL('./certificate-check.ts', import.meta.url);
const EXPIRY = { good: 'Jun  1 00:00:00 2030 GMT', soon: 'Jan 11 12:00:00 2030 GMT', old: 'Dec 31 23:00:00 2029 GMT' };
const probe = { type: 'SSH', input: { host: 'probe', username: 'ops', password: 'the password' } };

const check = (servers, changes = {}) =>
  testFlow(flow, {
    now: '2030-01-01T00:00:00Z',
    input: { from: 'probe', servers, notify: 'ops' },
    connectors: { probe, mail: { type: 'SMTP', input: { host: 'mail.example.com', from: 'stepwell@example.com' } } },
    records: { user: { ops: { email: 'ops@example.com' } } },
    tasks: {
      SMTP: {},
      SSH({ env }) {
        if (!EXPIRY[env.HOST]) throw new TaskError('no certificate', { code: 'EXIT_CODE' });
        return { stdout: `notAfter=${EXPIRY[env.HOST]}\n` };
      },
    },
    ...changes,
  });

test('no mail is sent while all is well', async () => {
  const { output, tasks } = await check(['good:8443']);

  expect(output).toEqual({ certificates: [{ server: 'good:8443', daysLeft: 151 }] });
  expect(tasks).toMatchObject([{ input: { env: { HOST: 'good', PORT: '8443' } } }]);
});

test('one mail names all that expire, have expired or cannot be read', async () => {
  const { tasks } = await check(['good', 'soon', 'old', 'down']);

  expect(tasks.at(-1).input).toMatchObject({
    to: 'ops@example.com',
    text: 'soon expires in 10 days\nold has expired\ndown could not be read: no certificate',
  });
});

test.each([
  [{ records: { user: { ops: {} } } }, /The user "ops" has no email address/],
  [{ connectors: { probe } }, /needs an SMTP connector named "mail"/],
])('a warning that cannot be sent fails the run (%#)', async (changes, message) => {
  expect((await check(['soon'], changes)).error.message).toMatch(message);
});
