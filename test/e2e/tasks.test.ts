import { once } from 'node:events';
import { existsSync, readFileSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serveGoogle } from '../../packages/connectors/src/google/google.fixture.ts';
import { answerJson, serve } from '../../packages/connectors/src/http/servers.fixture.ts';
import { serveCluster } from '../../packages/connectors/src/k8s/cluster.fixture.ts';
import { received, serveWinrm } from '../../packages/connectors/src/ps/winrm.fixture.ts';
import { uniqueName } from '../support/api.ts';
import { createAuthority } from '../support/certificates.ts';
import { ROOT, temporaryFolder } from '../support/command.ts';
import { startGitServer } from '../support/git-server.ts';
import { motoServer, startMoto } from '../support/moto.ts';
import { initdb, startPostgres } from '../support/postgres.ts';
import { redisServer, startRedis } from '../support/redis.ts';
import { startSmtp } from '../support/smtp.ts';
import { sshd, startSshd } from '../support/sshd.ts';
import { isAlive, ownServer, sharedServer } from '../support/stepwell.ts';
import { findProgram, lacks } from '../support/system-packages.ts';

const PASSWORD = 'p@ss w0rd:é/%';
const SECRET = '{{secret:NAME}}';
const server = sharedServer({ args: ['--allow-scripts'] });

async function untilTestEnds(starting) {
  const started = await starting;
  onTestFinished(() => started.stop());
  return started;
}

/** Stores a secret, and a connector in which SECRET stands for it. Gives the name of both. */
async function storeConnector(type, input, text, name = uniqueName(type.toLowerCase())) {
  await server.save('secret', name, { kind: 'text', values: { text } });
  const stored = JSON.parse(JSON.stringify(input).replaceAll(SECRET, `{{secret:${name}}}`));
  await server.save('connector', name, { type, input: stored });
  return name;
}

const refusingOthers = (token, handle) => (request, response) =>
  (request.headers.authorization === `Bearer ${token}` ? handle : answerJson({}, 401))(request, response);

/** For each type: what it needs, and a set-up that gives the connector's input, the secret, a call and its output. */
const CASES = {
  REST: {
    async setUp() {
      const { url } = await serve(refusingOthers('rest-token', answerJson({ up: true })));
      const stored = { url, headers: { authorization: `Bearer ${SECRET}` } };
      return { stored, secret: 'rest-token', call: {}, output: { json: { up: true } } };
    },
  },
  SSH: {
    needs: [sshd, 'openssh-server'],
    async setUp() {
      const { login } = await untilTestEnds(startSshd());
      return {
        stored: { ...login, key: SECRET },
        secret: login.key,
        call: { script: 'echo hi' },
        output: { stdout: 'hi\n' },
      };
    },
  },
  SCP: {
    needs: [sshd, 'openssh-server'],
    async setUp() {
      const { login, home } = await untilTestEnds(startSshd());
      await server.save('file', 'motd', { text: 'Grüße' });
      const call = { action: 'upload', file: 'motd', path: join(home, 'motd') };
      const after = () => expect(readFileSync(call.path, 'utf8')).toBe('Grüße');
      return { stored: { ...login, key: SECRET }, secret: login.key, call, output: { bytes: 7 }, after };
    },
  },
  SMTP: {
    async setUp() {
      const { address, mails } = await untilTestEnds(startSmtp({ users: { ops: PASSWORD } }));
      return {
        stored: { ...address, username: 'ops', password: SECRET, from: 'ops@example.com' },
        secret: PASSWORD,
        call: { to: 'ada@example.com', subject: 'Grüße', text: 'Hello' },
        output: { accepted: ['ada@example.com'] },
        after: () => expect(mails).toMatchObject([{ subject: 'Grüße', user: 'ops' }]),
      };
    },
  },
  GIT: {
    needs: [findProgram('git'), 'git'],
    async setUp() {
      const git = await untilTestEnds(startGitServer({ login: { username: 'ops', password: PASSWORD } }));
      const stored = { url: git.createRepository({ 'a.txt': 'one' }).url, username: 'ops', password: SECRET };
      return {
        stored,
        secret: PASSWORD,
        call: { action: 'read', path: 'a.txt' },
        output: { files: [{ text: 'one' }] },
      };
    },
  },
  SQLPG: {
    needs: [initdb, 'postgresql'],
    async setUp() {
      const { port, password } = await untilTestEnds(startPostgres());
      return {
        stored: { url: `postgres://postgres@127.0.0.1:${port}/postgres?sslmode=disable`, password: SECRET },
        secret: password,
        call: { sql: 'select $1::bigint as n', parameters: ['9007199254740993'] },
        output: { rows: [{ n: '9007199254740993' }] },
      };
    },
  },
  REDIS: {
    needs: [redisServer, 'redis-server'],
    async setUp() {
      const { port } = await untilTestEnds(startRedis({ password: PASSWORD }));
      const stored = { url: `redis://127.0.0.1:${port}`, password: SECRET };
      return { stored, secret: PASSWORD, call: { command: ['INCR', 'n'] }, output: { reply: 1 } };
    },
  },
  K8S: {
    async setUp() {
      const cluster = await serveCluster();
      cluster.intercept = ({ headers }) => headers.authorization !== 'Bearer cluster-token' && answerJson({}, 401);
      const call = { action: 'apply', manifest: 'apiVersion: v1\nkind: ConfigMap\nmetadata: { name: a }' };
      const output = { object: { metadata: { name: 'a' } } };
      return { stored: { url: cluster.url, token: SECRET }, secret: 'cluster-token', call, output };
    },
  },
  AWS: {
    needs: [motoServer, 'moto'],
    acceptsAnySecret: true,
    async setUp() {
      const { endpoint, region } = await untilTestEnds(startMoto());
      return {
        stored: { endpoint, region, credentials: { accessKey: 'testing', secretKey: SECRET } },
        secret: PASSWORD,
        call: { service: 'sqs', operation: 'CreateQueue', parameters: { QueueName: 'jobs' } },
        output: { result: { QueueUrl: expect.stringMatching(/\/jobs$/) } },
      };
    },
  },
  GOOGLE: {
    async setUp() {
      const { url, account } = await serveGoogle(answerJson({ title: 'A book' }));
      return {
        stored: {
          credentials: SECRET,
          api: 'library',
          version: 'v1',
          discoveryUrl: `${url}/$discovery/rest?version=v1`,
        },
        secret: JSON.stringify(account),
        call: { method: 'shelves.books.get', parameters: { shelf: 's', book: 'b' } },
        output: { result: { title: 'A book' } },
      };
    },
  },
  PS: {
    async setUp() {
      const { connection } = await serveWinrm({ Receive: received({ stdout: 'SHOP-1', exitCode: 0 }) });
      const stored = { ...connection, password: SECRET };
      return { stored, secret: connection.password, call: { script: 'hostname' }, output: { stdout: 'SHOP-1' } };
    },
  },
  SCRIPT: {
    acceptsAnySecret: true,
    async setUp() {
      const call = { script: 'echo "$TOKEN"; ctx output length "${#TOKEN}"' };
      const output = { stdout: '********\n', outputs: { length: '12' } };
      return { stored: { env: { TOKEN: SECRET } }, secret: 'script-token', call, output };
    },
  },
};

test('every task type has a case', async () => {
  const { items } = await server.get('/task_type');

  expect(items.map(({ type }) => type).sort()).toEqual(Object.keys(CASES).sort());
});

for (const [type, { needs, setUp, acceptsAnySecret = false }] of Object.entries(CASES)) {
  describe.skipIf(needs && lacks(...needs))(type, () => {
    test('runs from a stored connector with a secret, which its check also tries', async () => {
      const { stored, secret, call, output, after } = await setUp();
      const name = await storeConnector(type, stored, secret);

      const execution = await server.run('return self.connect(input.name, input.call)', { name, call });

      expect(execution).toMatchObject({ error: null, output });
      after?.();
      const shown = [await server.children(execution.id), await server.logs(execution.id), server.printed];
      expect(JSON.stringify(shown)).not.toContain(JSON.stringify(secret).slice(1, -1));
      expect(await server.post(`/connector/${name}/check`)).toEqual({ ok: true, message: expect.any(String) });
      await server.save('secret', name, { kind: 'text', values: { text: 'another value' } });
      expect(await server.post(`/connector/${name}/check`)).toMatchObject({ ok: acceptsAnySecret });
    });
  });
}

describe('a script on the worker', () => {
  const TRUE = "await self.task('SCRIPT', { script: 'true' })";

  test('takes a permission of its own', async () => {
    const flow = await server.flow(TRUE);
    const runs = [{ type: 'flow', operation: 'read' }, { type: 'execution' }];
    const runAs = async (user) => user.post('/execution?wait=60s', { flow });

    expect((await runAs(await server.user(runs))).error).toMatchObject({
      name: 'PermissionDeniedError',
      message: expect.stringContaining('SCRIPT'),
    });
    expect((await runAs(await server.user([...runs, { type: 'SCRIPT', operation: 'use' }]))).status).toBe(
      'ENDED_SUCCESS',
    );
  });

  test('ends with a worker that is killed, and is refused by one that does not allow scripts', async () => {
    const cwd = temporaryFolder();
    const own = await ownServer({ args: ['--allow-scripts'] });
    const script = `sleep 600 & echo "$HOME $$ $!" > part; mv part started; trap '' TERM; sleep 600`;
    const id = await own.start("await self.task('SCRIPT', input)", { cwd, script });
    await expect.poll(() => existsSync(join(cwd, 'started'))).toBe(true);
    const [home, ...pids] = readFileSync(join(cwd, 'started'), 'utf8').trim().split(' ');
    expect(pids.map(Number).filter(isAlive)).toHaveLength(2);

    await own.kill('SIGKILL');

    await expect.poll(() => [pids.map(Number).filter(isAlive), existsSync(home)]).toEqual([[], false]);
    own.args = [];
    await own.launch();
    expect((await own.ended(id)).error.cause.name).toBe('InterruptedError');
    expect((await own.run(TRUE)).error.message).toContain('--allow-scripts');
  });
});

describe.skipIf(lacks(sshd, 'openssh-server') || lacks(initdb, 'postgresql'))('the examples', () => {
  const example = (name) => readFileSync(join(ROOT, 'flows', `${name}.ts`), 'utf8');

  async function sshConnector() {
    const { login } = await untilTestEnds(startSshd({ env: { PATH: `${dirname(initdb)}:/usr/bin:/bin` } }));
    return storeConnector('SSH', { ...login, key: SECRET }, login.key);
  }

  test('the backup makes a dump, and removes an old one', async () => {
    const { port, password } = await untilTestEnds(startPostgres());
    await server.save('secret', 'database', { kind: 'password', values: { password } });
    const folder = temporaryFolder({ 'backup-old.dump': '', 'backup-new.dump': '' });
    utimesSync(join(folder, 'backup-old.dump'), 0, 0);
    const database = `postgres://postgres@127.0.0.1:${port}/postgres`;

    const { file, bytes, removed } = await server.output(example('database-backup'), {
      host: await sshConnector(),
      database,
      password: 'database',
      folder,
    });

    expect([readFileSync(file, 'latin1').slice(0, 5), readFileSync(file).length]).toEqual(['PGDMP', bytes]);
    expect(removed).toEqual(['./backup-old.dump']);
  });

  test("the certificate check mails a user, once there is a connector and the user's address", async () => {
    const tls = createTlsServer(await (await createAuthority()).issueServer({ expired: true }));
    await once(tls.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void tls.close());
    const { address, mails } = await untilTestEnds(startSmtp({ users: { ops: PASSWORD } }));
    const input = { from: await sshConnector(), servers: [`127.0.0.1:${tls.address().port}`], notify: 'ada' };
    const check = () => server.run(example('certificate-check'), input);

    await server.save('user', 'ada');
    expect((await check()).error.message).toBe('The user "ada" has no email address to send to');
    await server.save('user', 'ada', { email: 'ada@example.com' });
    expect((await check()).error.message).toMatch(/needs an SMTP connector named "mail"/);
    await storeConnector(
      'SMTP',
      { ...address, username: 'ops', password: SECRET, from: 'ops@example.com' },
      PASSWORD,
      'mail',
    );

    expect((await check()).error).toBeNull();
    expect(mails).toMatchObject([
      { envelope: { to: ['ada@example.com'] }, text: expect.stringContaining(`${input.servers[0]} has expired`) },
    ]);
  });
});
