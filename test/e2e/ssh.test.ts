import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { temporaryFolder, writeFiles } from '../support/command.ts';
import { commonServer } from '../support/common-server.ts';
import { sshd, startSshd } from '../support/sshd.ts';
import { isAlive } from '../support/stepwell.ts';
import { lacks } from '../support/system-packages.ts';

const RUN = "return self.connect('host', input)";

describe.skipIf(lacks(sshd, 'openssh-server'))('an SSH script', () => {
  const server = commonServer();
  let host;

  beforeAll(async () => {
    host = await startSshd();
    await server.save('secret', 'host', { kind: 'sshKey', values: { sshKey: host.login.key } });
    await server.save('connector', 'host', { type: 'SSH', input: { ...host.login, key: '{{secret:host}}' } });
  });
  afterAll(() => host?.stop());

  test.each([
    ['SIGKILL', 'ends while Stepwell is down'],
    ['SIGKILL', 'still runs when it is back'],
    ['SIGTERM', 'ends while Stepwell is down'],
    ['SIGTERM', 'still runs when it is back'],
  ])('survives %s and runs once, if it %s', async (signal, when) => {
    const [cwd, tempFolder] = [temporaryFolder(), temporaryFolder()];
    const script = `echo run >> runs; echo before
      until [ -e go ] || [ ! -e runs ]; do sleep 0.1; done
      echo after; echo a=1 >> "$STEPWELL_OUTPUT"; touch done; exit 3`;
    const id = await server.start(RUN, { cwd, tempFolder, script, expectExitCode: 3 });
    await expect.poll(() => server.logs(id)).toContain('before');

    await server.kill(signal);
    if (when.startsWith('ends')) {
      writeFiles(cwd, { go: '' });
      await expect.poll(() => existsSync(join(cwd, 'done'))).toBe(true);
    }
    await server.launch();
    await expect.poll(() => server.children(id), { timeout: 70_000 }).toMatchObject([{ attempt: 2 }]);
    writeFiles(cwd, { go: '' });

    expect((await server.ended(id)).output).toMatchObject({
      exitCode: 3,
      stdout: 'before\nafter\n',
      outputs: { a: '1' },
    });
    expect(readFileSync(join(cwd, 'runs'), 'utf8')).toBe('run\n');
    await expect.poll(() => readdirSync(tempFolder)).toEqual([]);
  });

  test.each([
    ['at once', false],
    ['after a restart', true],
  ])('leaves no process when it is cancelled %s', async (_, restarts) => {
    const script = `sleep 600 & first=$!; (trap '' TERM; exec sleep 600) & echo "pids $$ $first $!"; wait`;
    const id = await server.start(RUN, { script });
    await expect.poll(() => server.logs(id)).toContainEqual(expect.stringMatching(/^pids/));
    const pids = (await server.logs(id))
      .find((line) => line.startsWith('pids'))
      .match(/\d+/g)
      .map(Number);
    if (restarts) await server.restart('SIGKILL');
    expect(pids.filter(isAlive)).toHaveLength(3);

    await server.post(`/execution/${id}/cancel`);

    expect((await server.ended(id)).status).toBe('ENDED_CANCELLED');
    expect(pids.filter(isAlive)).toEqual([]);
  });

  test('trusts a host on first use, and refuses another key until the record is deleted', async () => {
    const first = await startSshd();
    const { port } = first;
    const name = encodeURIComponent(`127.0.0.1:${port}`);
    const cwd = temporaryFolder();
    const runOn = ({ login }) =>
      server.run("return self.task('SSH', input)", {
        ...login,
        port,
        hostKey: undefined,
        cwd,
        script: 'echo run >> runs',
      });

    const trusted = await runOn(first).finally(first.stop);
    expect(trusted.error).toBeNull();
    expect(`${(await server.get(`/known_host/${name}`)).key} test`).toBe(first.hostKeys[0]);

    const rebuilt = await startSshd({ settings: { ListenAddress: `127.0.0.1:${port}` } });
    onTestFinished(rebuilt.stop);
    expect((await runOn(rebuilt)).error.cause).toMatchObject({ code: 'HOST_KEY_CHANGED' });
    expect(readFileSync(join(cwd, 'runs'), 'utf8')).toBe('run\n');
    expect(rebuilt.log()).not.toContain('Accepted');

    await server.delete(`/known_host/${name}`);
    expect((await runOn(rebuilt)).error).toBeNull();
    expect(`${(await server.get(`/known_host/${name}`)).key} test`).toBe(rebuilt.hostKeys[0]);
  });
});
