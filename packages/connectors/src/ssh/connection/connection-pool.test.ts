import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../../../../test/support/free-port.ts';
import { sshd } from '../../../../../test/support/sshd.ts';
import { lacks } from '../../../../../test/support/system-packages.ts';
import { mockContext } from '../../task-context.fixture.ts';
import { failureOf, startHost, startRelay, WAIT_FOR_GATE } from '../ssh.fixture.ts';

describe.skipIf(lacks(sshd, 'openssh-server'))('connections', () => {
  const script = 'echo a';
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

  test('are reused, but not under other credentials or another address rule', async () => {
    const host = await startHost();
    await host.run({ script });
    await host.run({ command: script });
    expect(host.logins()).toBe(1);
    await expect(host.run({ script, key: undefined })).rejects.toThrow('did not let');
    const context = mockContext();
    context.network.protectedEndpoints = [{ host: '127.0.0.1', port: host.port }];
    expect(await failureOf(host.run({ script }, context))).toMatchObject({ code: 'ADDRESS_REFUSED' });
  });

  test.each([
    { tasks: 50, MaxSessions: 10, logins: 5 },
    { tasks: 12, MaxSessions: 3, logins: 4 },
  ])('carry $tasks scripts at once where MaxSessions is $MaxSessions', async ({ tasks, MaxSessions, logins }) => {
    const host = await startHost({ settings: { MaxSessions, MaxStartups: 2 } });
    const GATE = join(host.folder, 'gate');
    const contexts = times(tasks, () => mockContext());
    const waiting = `echo $N; ${WAIT_FOR_GATE.replace('0.05', '1')}`;
    const running = Promise.all(contexts.map((context, N) => host.run({ script: waiting, env: { N, GATE } }, context)));
    await expect.poll(() => contexts.every(({ logs }) => logs.length > 0)).toBe(true);
    writeFileSync(GATE, '');
    expect((await running).map(({ stdout }) => stdout)).toEqual(times(tasks, (index) => `${index}\n`));
    expect(host.logins()).toBe(logins);
  });

  test('a server that allows no session is named', async () => {
    const host = await startHost({ settings: { MaxSessions: 0 } });
    expect(await failureOf(host.run({ script }))).toMatchObject({ code: 'SESSION_REFUSED' });
  });

  test('tasks that wait for one connection share its failure, but not the cancel of the first', async () => {
    const host = await startHost();
    const errors = await Promise.all(times(5, () => failureOf(host.run({ script, username: 'no-such-account' }))));
    expect(new Set(errors).size).toBe(1);

    const relay = await startRelay(host.port);
    const context = mockContext();
    relay.onSend = () => context.abort(new Error('cancelled'));
    const [first, second] = [context, mockContext()].map((each) => host.run({ script, port: relay.port }, each));
    await expect(first).rejects.toThrow('cancelled');
    expect(await second).toMatchObject({ stdout: 'a\n' });
  });

  test('close when idle, and stay open under a silent command', async () => {
    const host = await startHost({}, { idleMs: 50, keepaliveMs: 600 });
    expect(await host.run({ command: 'sleep 2.6' })).toMatchObject({ exitCode: 0 });
    await expect.poll(host.log).toMatch(/Received disconnect|Connection (closed|reset)/);
  });

  test('keep the process alive only while a task runs', async () => {
    const host = await startHost();
    const program = `
      import { runTask } from '${import.meta.dirname}/../../task-context.fixture.ts';
      import { createSshTask } from '${import.meta.dirname}/../ssh-task.ts';
      import { ConnectionPool } from '${import.meta.dirname}/connection-pool.ts';
      const task = createSshTask(new ConnectionPool({ idleMs: 600_000 }));
      for (const input of [{ script: 'echo a' }, { command: 'sleep 0.2; echo b' }]) {
        process.stdout.write((await runTask(task, { ...JSON.parse(process.env.LOGIN), ...input })).stdout);
      }`;
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ['--import=tsx', '--input-type=module', '-e', program],
      {
        env: { ...process.env, LOGIN: JSON.stringify(host.login) },
        timeout: 60_000,
      },
    );
    expect(stdout).toBe('a\nb\n');
  });

  test('a closed port, and one where something else listens, are named', async () => {
    const host = await startHost({}, { connectMs: 300 });
    const refused = await failureOf(host.run({ script, port: await freePort() }));
    expect(refused).toMatchObject({ code: 'CONNECTION_REFUSED', retryable: true });
    const mute = createServer((socket) => socket.resume().on('error', () => {})).listen(0, '127.0.0.1');
    onTestFinished(() => void mute.close());
    await once(mute, 'listening');
    await expect(host.run({ script, port: mute.address().port })).rejects.toThrow('did not answer as an SSH server');
  });

  test('old algorithms are used only when asked for', async () => {
    const host = await startHost({ settings: { KexAlgorithms: 'diffie-hellman-group14-sha1', Ciphers: 'aes128-cbc' } });
    await expect(host.run({ script })).rejects.toThrow(/no key exchange algorithm.*set legacyAlgorithms/);
    expect(await host.run({ script, legacyAlgorithms: true })).toMatchObject({ stdout: 'a\n' });
  });

  test('outlast a new key exchange', async () => {
    const host = await startHost({ settings: { RekeyLimit: '256K' } });
    expect((await host.run({ script: 'yes | head -c 2000000' })).stdout).toHaveLength(2_000_000);
    expect(host.logins()).toBe(1);
  });

  test('go through a jump host, whose key is checked too, and are made again when that drops', async () => {
    const [gate, host] = [await startHost(), await startHost()];
    const relay = await startRelay(gate.port);
    const jump = { ...gate.login, port: relay.port };
    const GATE = join(host.folder, 'gate');
    const context = mockContext();
    const running = host.run({ jump, script: `echo "$HOME"; ${WAIT_FOR_GATE}`, env: { GATE } }, context);
    await expect.poll(() => context.logs).toHaveLength(1);
    relay.cut();
    writeFileSync(GATE, '');
    expect(await running).toMatchObject({ stdout: `${host.home}\n` });
    expect(gate.logins()).toBe(2);

    const wrongKey = { ...jump, hostKey: host.login.hostKey };
    await expect(host.run({ script, jump: wrongKey })).rejects.toThrow(`host key of 127.0.0.1:${relay.port} is not`);
    await expect(host.run({ script, jump, hostKey: jump.hostKey })).rejects.toThrow(`127.0.0.1:${host.port} is not`);
    await expect(host.run({ script, jump: { ...jump, key: 'x' } })).rejects.toThrow('jump.key must be');
    await expect(host.run({ script, jump, port: await freePort() })).rejects.toThrow(/jump host .* cannot reach/);
  });

  test('a jump host that does not forward is named', async () => {
    const gate = await startHost({ settings: { AllowTcpForwarding: 'no' } });
    expect(await failureOf(gate.run({ script, jump: gate.login }))).toMatchObject({ code: 'FORWARDING_REFUSED' });
  });
});
