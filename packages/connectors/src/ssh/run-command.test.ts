import { once } from 'node:events';
import ssh2 from 'ssh2';
import { describe, expect, onTestFinished, test } from 'vitest';
import { sshd } from '../../../../test/support/sshd.ts';
import { lacks } from '../../../../test/support/system-packages.ts';
import { mockContext } from '../task-context.fixture.ts';
import { failureOf, logged, startRelay, useHost } from './ssh.fixture.ts';

describe.skipIf(lacks(sshd, 'openssh-server'))('a plain command', () => {
  const host = useHost();

  test('gives output and exit code, and reads stdin', async () => {
    const output = await host.run({ command: 'cat; echo b >&2; exit 4', stdin: 'a€', expectExitCode: 4 });
    expect(output).toEqual({ exitCode: 4, stdout: 'a€', stderr: 'b\n', outputs: {} });
    await expect(host.run({ command: 'cat; kill -KILL $$' })).rejects.toThrow('The command exited with code 137');
  });

  test('gives every byte of both streams', async () => {
    const { stdout, stderr } = await host.run({ command: 'yes | head -c 3000000; yes | head -c 3000000 >&2' });
    expect([stdout.length, stderr.length]).toEqual([3_000_000, 3_000_000]);
  });

  test('says that a dropped connection leaves its effect unknown', async () => {
    const relay = await startRelay(host.port);
    const context = mockContext();
    const command = 'echo begun; while sleep 0.1; do echo >&2 || exit; done';
    const running = failureOf(host.run({ command, port: relay.port }, context));
    await logged(context, 'begun');
    relay.cut();
    expect(await running).toMatchObject({
      message: expect.stringContaining('may or may not'),
      output: { stdout: 'begun\n' },
    });
  });

  /** A mock of a switch: it asks for a password and a code, allows one session, and sends no exit status. */
  async function startDevice() {
    const seen = { commands: [] };
    const server = new ssh2.Server({ hostKeys: [host.login.key] }, (client) => {
      let sessions = 0;
      onTestFinished(() => void client.end());
      client.on('error', () => {});
      client.on('authentication', (attempt) => {
        const refuse = () => attempt.reject(['keyboard-interactive']);
        if (attempt.method !== 'keyboard-interactive') return refuse();
        const prompts = ['Password: ', 'Verification code: '].map((prompt) => ({ prompt, echo: false }));
        attempt.prompt(prompts, (answers) => (String(answers) === 'pw,123' ? attempt.accept() : refuse()));
      });
      client.on('session', (acceptSession, refuse) => {
        if (sessions++ > 0) return refuse();
        acceptSession().on('exec', (accept, _, { command }) => {
          seen.commands.push(command);
          accept().end(command === 'show version' ? 'v1\r\n' : `% Invalid input: ${command}\r\n`);
        });
      });
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const login = {
      port: server.address().port,
      key: undefined,
      hostKey: undefined,
      password: 'pw',
      answers: { code: '123' },
    };
    return { seen, login };
  }

  test('serves a device with no shell, again and again', async () => {
    const { seen, login } = await startDevice();
    for (const _ of [1, 2]) {
      expect(await host.run({ ...login, command: 'show version' })).toMatchObject({ exitCode: null, stdout: 'v1\r\n' });
    }
    expect(seen.commands).toEqual(['show version', 'show version']);
    await expect(host.run({ ...login, script: 'show version' })).rejects.toThrow(/Invalid input.*give command/s);
  });

  test('names a prompt that has no answer, and wrong answers', async () => {
    const { login } = await startDevice();
    await expect(host.run({ ...login, answers: undefined, command: 'x' })).rejects.toThrow('asks "Verification code:"');
    await expect(host.run({ ...login, answers: { code: '0' }, command: 'x' })).rejects.toThrow(
      'wrong password or answers',
    );
  });
});
