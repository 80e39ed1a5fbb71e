import { expect, test } from 'vitest';
import { startSmtp } from '../support/smtp.ts';
import { sharedServer } from '../support/stepwell.ts';
import { sharedTarget } from '../support/target.ts';

const server = sharedServer();
const target = sharedTarget();
const stdoutOf = async (...args) => (await server.command(args)).stdout;

test('a run is paused, resumed, answered and sent an event from the command line', async () => {
  const id = await server.start(`return self.lock('desk', async () => [
    (await self.message({ subject: 'How many?', schema: sw.z.object({ count: sw.z.int(), pin: sw.z.string() }) })).response,
    await self.message({ subject: 'Sure?' }).catch((error) => error.message),
    await self.waitForEvent('done'),
  ])`);
  const nextMessage = async (subject) => {
    await expect.poll(() => stdoutOf('inbox')).toContain(subject);
    return JSON.parse(await stdoutOf('inbox', '-o', 'json')).items[0].id;
  };

  const first = await nextMessage('How many?');
  expect(await stdoutOf('locks')).toMatch(new RegExp(`desk .*${id}`));
  expect([await stdoutOf('pause', id), await stdoutOf('resume', id)]).toEqual(['PAUSED\n', 'WAITING\n']);
  expect(await server.command(['respond', first, '--set', 'count=3'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('pin: is required'),
  });
  expect(await stdoutOf('respond', first, '--set', 'count=3', '--set', 'pin=0042')).toBe('ANSWERED\n');
  expect(await stdoutOf('respond', await nextMessage('Sure?'), '--reject', '-m', 'no')).toBe('REJECTED\n');
  await stdoutOf('event', id, 'done', '--payload', '[1]');

  expect((await server.ended(id)).output).toEqual([{ count: 3, pin: '0042' }, 'admin rejected "Sure?": no', [1]]);
});

test('retry shows its plan, and then runs as run does', async () => {
  const { id } = await server.run(`await ${target.task('/first', 'POST', "{ name: 'first' }")};
    return (await ${target.task('/second?fail=1', 'POST', "{ name: 'second' }")}).status`);

  expect(await stdoutOf('retry', id, '--dry-run')).toMatch(/reuse +task first.*\nrun +task second .*did not succeed/);
  expect(await server.command(['retry', id])).toMatchObject({ code: 0, stdout: '200\n' });
  expect(target.count('/first')).toBe(1);
});

test('the bundled flow tells of a failure by mail and in a chat, where the error stays text', async ({
  onTestFinished,
}) => {
  const smtp = await startSmtp();
  onTestFinished(smtp.stop);
  await server.save('connector', 'mail', { type: 'SMTP', input: { ...smtp.address, from: 'stepwell@example.test' } });
  await server.save('connector', 'chat', { type: 'REST', input: { url: `${target.url}/chat` } });
  await server.save('setting', 'notifications', { value: { mail: 'ops@example.test', chat: 'chat' } });
  const { id, name } = await server.run("self.fail('<!channel> @all')", {}, { onFailure: 'notify-failure' });

  await expect
    .poll(() => smtp.mails)
    .toMatchObject([{ subject: `${name} failed in project default`, text: expect.stringContaining(id) }]);
  await target.reached('/chat');
  const { text } = JSON.parse(target.callsTo('/chat')[0].body);
  expect(text).toContain(`${server.url}/executions/${id}`);
  expect(text).not.toMatch(/<!channel>|@all/);
});
