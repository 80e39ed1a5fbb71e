import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { lacksAccounts, sshd } from '../../../../../test/support/sshd.ts';
import { findProgram, lacks } from '../../../../../test/support/system-packages.ts';
import { mockContext } from '../../task-context.fixture.ts';
import { commandLinesWith, failureOf, livingAmong, printedPids, startHost, useHost } from '../ssh.fixture.ts';

const busybox = findProgram('busybox');
const tcsh = findProgram('tcsh');

/** Runs a script to its end and cancels another, which between them take every program that the host must have. */
async function expectScriptsToWork(host, input = {}) {
  const A = "it's $a !b €";
  const script = 'echo "$A"; seq 1 2000 >&2; echo a=b >> "$STEPWELL_OUTPUT"; sleep 60 & kill $!; exit 3';
  const output = await host.run({ ...input, script, env: { A }, expectExitCode: 3 });
  expect(output).toMatchObject({
    stdout: `${A}\n`,
    stderr: expect.stringMatching(/^1\n.*\n2000\n/s),
    outputs: { a: 'b' },
  });

  const context = mockContext();
  const running = failureOf(host.run({ ...input, script: 'sleep 60 & echo pid $!; echo pid $$; wait' }, context));
  await expect.poll(() => livingAmong(printedPids(context))).toHaveLength(2);
  expect(commandLinesWith('ann secret')).toEqual([]);
  context.abort(new Error('cancelled'));
  await running;
  expect(livingAmong(printedPids(context))).toEqual([]);
}

describe.skipIf(lacks(sshd, 'openssh-server') || lacks(busybox, 'busybox'))('hosts with other tools', () => {
  const TOOLS = ['cat', 'dd', 'grep', 'mkdir', 'rm', 'seq', 'sleep'];

  function pathWith(tools, programOf = findProgram) {
    const folder = mkdtempSync(join(tmpdir(), 'stepwell-tools-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const tool of tools) symlinkSync(programOf(tool), join(folder, tool));
    return folder;
  }

  test.each([
    ['BusyBox', () => pathWith([...TOOLS, 'ps', 'setsid'], () => busybox)],
    ['no setsid', () => pathWith([...TOOLS, 'ps'])],
    ['no ps', () => pathWith([...TOOLS, 'setsid'])],
  ])('%s', async (_, makePath) => {
    await expectScriptsToWork(await startHost({ env: { PATH: makePath() } }));
  });

  test.skipIf(lacksAccounts()).each([
    ['BusyBox', () => [busybox, pathWith([...TOOLS, 'ps', 'setsid'], () => busybox)]],
    ['bash with no setsid, as on macOS', () => [findProgram('bash'), pathWith([...TOOLS, 'ps'])]],
  ])('/bin/sh is %s', async (_, make) => {
    const [shell, PATH] = make();
    // With accounts the server has a mount namespace of its own, and only there is /bin/sh replaced.
    const host = await startHost({ accounts: {}, shell, env: { PATH } });
    const { stdout } = await host.run({ command: `${findProgram('cmp')} /bin/sh ${shell} && echo same` });
    expect(stdout).toBe('same\n');
    await expectScriptsToWork(host);
  });

  test('a login that prints a greeting', async () => {
    const host = await startHost({
      settings: { ForceCommand: 'echo hello; echo there >&2; eval "$SSH_ORIGINAL_COMMAND"' },
    });
    expect(await host.run({ script: 'echo a' })).toMatchObject({ stdout: 'a\n', stderr: '' });
  });
});

const lacksPrograms = lacks(sshd, 'openssh-server') || lacks(findProgram('sudo'), 'sudo') || lacks(tcsh, 'tcsh');

describe.skipIf(lacksPrograms || lacksAccounts())('accounts', () => {
  const host = useHost({
    accounts: {
      ann: { password: 'ann secret', sudo: 'ALL=(ALL) ALL', shell: tcsh },
      bob: { password: 'bob secret', sudo: 'ALL=(ALL) NOPASSWD: ALL' },
      eve: { password: 'eve secret' },
      nox: { shell: '/usr/sbin/nologin' },
    },
  });
  const ann = { username: 'ann', key: undefined, password: 'ann secret' };

  test('a password signs in, with tcsh as the login shell', () => expectScriptsToWork(host, ann));
  test('sudo with a password runs and cancels', () => expectScriptsToWork(host, { ...ann, sudo: true }));

  test.each([
    [{ ...ann, sudo: true }, 'root'],
    [{ username: 'ann', sudoUser: 'eve', sudoPassword: 'ann secret\n' }, 'eve'],
    [{ username: 'bob', sudo: true }, 'root'],
    [{ username: 'bob', sudo: true, sudoPassword: 'echo not asked for' }, 'root'],
    [{ username: 'bob', sudo: false, sudoUser: 'eve' }, 'bob'],
  ])('%j runs as %s', async (input, name) => {
    const output = await host.run({ ...input, script: 'cat; echo "$A $(id -un)" > /dev/stdout', env: { A: 'I am' } });
    expect(output).toMatchObject({ stdout: `I am ${name}\n`, stderr: '' });
  });

  test.each([
    [{ ...ann, password: 'wrong' }, 'AUTHENTICATION_FAILED', /wrong password/],
    [{ ...ann, sudo: true, sudoPassword: 'wrong' }, 'SUDO_FAILED', /wrong password/],
    [{ username: 'ann', sudo: true }, 'SUDO_FAILED', /Give sudoPassword/],
    [{ username: 'eve', sudo: true, sudoPassword: 'eve secret' }, 'SUDO_FAILED', /not in the sudoers/],
    [{ username: 'nox' }, 'NO_SHELL', /not available/],
  ])('%j fails for good with %s', async (input, code, message) => {
    const error = await failureOf(host.run({ ...input, script: 'true' }));
    expect(error).toMatchObject({ code, retryable: false, message: expect.stringMatching(message) });
  });

  test('the check tries sudo', async () => {
    expect(await host.task.check({ ...host.login, ...ann, sudo: true }, mockContext())).toMatch(/sudo works$/);
    await expect(host.task.check({ ...host.login, username: 'eve', sudo: true }, mockContext())).rejects.toThrow(
      'sudo',
    );
  });

  test('keyboard-interactive takes the password, also after a key', async () => {
    const settings = {
      UsePAM: 'yes',
      PasswordAuthentication: 'no',
      KbdInteractiveAuthentication: 'yes',
      AuthenticationMethods: 'publickey,keyboard-interactive',
    };
    const { run } = await startHost({ settings, accounts: { ann: { password: 'pw' } } });
    expect(await run({ username: 'ann', password: 'pw', script: 'id -un' })).toMatchObject({ stdout: 'ann\n' });
    await expect(run({ username: 'ann', password: 'no', script: '' })).rejects.toThrow(/sign in: wrong password/);
    await expect(run({ username: 'ann', script: '' })).rejects.toThrow('it wants keyboard-interactive');
  });

  test('a cancelled plain command is sent SIGTERM', async () => {
    const context = mockContext();
    const running = failureOf(host.run({ username: 'eve', command: 'echo pid $$; exec sleep 60' }, context));
    await expect.poll(() => printedPids(context)).toHaveLength(1);
    context.abort(new Error('cancelled'));
    expect(await running).toBe(context.signal.reason);
    await expect.poll(() => livingAmong(printedPids(context))).toEqual([]);
  });
});
