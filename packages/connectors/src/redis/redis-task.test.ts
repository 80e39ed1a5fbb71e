import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { createAuthority } from '../../../../test/support/certificates.ts';
import { redisServer, startRedis } from '../../../../test/support/redis.ts';
import { lacks } from '../../../../test/support/system-packages.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { cannedServer, errorOf, parsed, protecting, silentServer } from '../tasks.fixture.ts';
import { createRedisTask } from './redis-task.ts';

const redisTask = createRedisTask();

const password = 'p@ss/wörd';

describe.skipIf(lacks(redisServer, 'redis-server'))('against Redis', () => {
  let server;
  let authority;
  let task;
  const run = (input, context = mockContext()) => runTask(task, { url: server.url, ...input }, context);
  const reply = async (...command) => (await run({ command })).reply;
  const clients = () => server.query('CLIENT', 'LIST');

  beforeAll(async () => {
    authority = await createAuthority();
    server = await startRedis({ password, tls: await authority.issueServer() });
  });
  afterAll(() => server.stop());
  beforeEach(async () => {
    task = createRedisTask();
    await server.query('FLUSHALL');
  });

  describe('replies', () => {
    test('are plain JSON', async () => {
      expect(await run({ command: ['SET', 'text', 'é\r\nFLUSHALL\r\n'] })).toEqual({ reply: 'OK', replies: [] });
      expect(await reply('MGET', 'text', 'absent')).toEqual(['é\r\nFLUSHALL\r\n', null]);
      expect(await reply('HSET', 'hash', 'a', 1, '__proto__', 'b')).toBe(2);
      expect(JSON.stringify(await reply('HGETALL', 'hash'))).toBe('{"a":"1","__proto__":"b"}');
      await reply('ZADD', 'scores', 1.5, 'a', '-inf', 'b');
      expect(await reply('ZMSCORE', 'scores', 'a', 'b')).toEqual([1.5, '-inf']);
      expect(await reply('INFO', 'server')).toMatch(/^# Server/);
      expect(await reply('TTL', 'absent')).toBe(-2);
    });

    test('keep every digit and every byte', async () => {
      expect(await reply('INCRBY', 'count', '9007199254740993')).toBe('9007199254740993');
      await reply('SET', 'bytes', { base64: 'AP/+' });
      expect(await server.query('STRLEN', 'bytes')).toBe(3);
      expect(await reply('GET', 'bytes')).toEqual({ base64: 'AP/+' });
    });

    test('are flat lists with protocol 2', async () => {
      await reply('HSET', 'hash', 'a', 1);
      expect((await run({ protocol: 2, command: ['HGETALL', 'hash'] })).reply).toEqual(['a', '1']);
    });

    test('may be large, but not over the limit', async () => {
      await server.query('SETRANGE', 'large', 17 * 1024 * 1024, 'x');
      expect(await errorOf(reply('GET', 'large'))).toMatchObject({ name: 'LimitExceededError' });
      // As JSON, each NUL takes six bytes.
      expect(await errorOf(reply('GETRANGE', 'large', 0, 3_000_000))).toMatchObject({ name: 'LimitExceededError' });
      expect(await reply('GETRANGE', 'large', 1, 1_000_000)).toHaveLength(1_000_000);
    });
  });

  describe('several commands', () => {
    const commands = [
      ['SET', 'a', 'x'],
      ['LPOP', 'a'],
      ['INCR', 'b'],
    ];

    test.each(['pipeline', 'transaction'])('in a %s give their replies in order', async (field) => {
      expect(await run({ [field]: [commands[0], commands[2]] })).toEqual({ reply: null, replies: ['OK', 1] });
      expect(await run({ [field]: [] })).toEqual({ reply: null, replies: [] });
    });

    test.each(['pipeline', 'transaction'])('in a %s name the one that failed, and keep the others', async (field) => {
      expect(await errorOf(run({ [field]: commands }))).toMatchObject({
        code: 'WRONGTYPE',
        retryable: false,
        message: expect.stringContaining('LPOP (command 2 of 3) failed'),
        output: { replies: ['OK', { error: expect.stringContaining('WRONGTYPE') }, 1] },
      });
    });

    test('in a transaction do not run if one is malformed, or MULTI is refused', async () => {
      await expect(run({ transaction: [commands[0], ['GET']] })).rejects.toThrow('since GET (command 2 of 2) was');
      await server.query('ACL', 'SETUSER', 'single', 'on', '>pw', '~*', '+set');
      const error = await errorOf(run({ username: 'single', password: 'pw', transaction: [commands[0]] }));
      expect(error).toMatchObject({ code: 'PERMISSION_DENIED' });
      expect(await server.query('EXISTS', 'a')).toBe(0);
    });

    test('are worth a retry after a passing refusal only if none of them ran', async () => {
      await server.query('CONFIG', 'SET', 'min-replicas-to-write', 1);
      onTestFinished(() => server.query('CONFIG', 'SET', 'min-replicas-to-write', 0));
      expect(await errorOf(run({ pipeline: [commands[0]] }))).toMatchObject({ code: 'NOREPLICAS', retryable: true });
      expect(await errorOf(run({ pipeline: [['PUBLISH', 'c', 'm'], commands[0]] }))).toMatchObject({
        retryable: false,
      });
    });
  });

  describe('connections', () => {
    test('are reused, with nothing left of the task before', async () => {
      const dirty = [['CLIENT', 'ID'], ['SELECT', 5], ['CLIENT', 'SETNAME', 'x'], ['HELLO', 2], ['MULTI']];
      const [id] = (await run({ database: 2, pipeline: dirty })).replies;
      const { reply: info } = await run({ database: 2, command: ['CLIENT', 'INFO'] });
      expect(info).toMatch(new RegExp(`^id=${id} .* name= .* db=2 .* multi=-1 .* resp=3`));
    });

    test('are not shared between logins or address rules', async () => {
      await reply('PING');
      expect(await errorOf(run({ password: 'no', command: ['PING'] }))).toMatchObject({
        code: 'AUTHENTICATION_FAILED',
        message: expect.stringContaining('wrong password'),
      });
      const error = await errorOf(run({ command: ['PING'] }, protecting(server.port)));
      expect(error).toMatchObject({ code: 'ADDRESS_REFUSED' });
    });

    test('are replaced if they died while idle', async () => {
      const id = await reply('CLIENT', 'ID');
      await server.query('CLIENT', 'KILL', 'ID', id);
      expect(await reply('CLIENT', 'ID')).not.toBe(id);
    });

    test('keep no process alive, and close when idle', async () => {
      const activeSockets = () => process.getActiveResourcesInfo().filter((kind) => kind === 'TCPSocketWrap').length;
      const before = activeSockets();
      task = createRedisTask({ idleMs: 100 });
      const id = await reply('CLIENT', 'ID');
      expect(activeSockets()).toBeLessThanOrEqual(before);
      await expect.poll(clients).not.toMatch(new RegExp(`^id=${id} `, 'm'));
    });

    test('take a blocking command back on a cancel', async () => {
      const context = mockContext();
      const failing = errorOf(run({ command: ['BLPOP', 'jobs', 0] }, context));
      await expect.poll(clients).toContain('cmd=blpop');
      context.abort(new Error('Cancelled'));
      expect(await failing).toBe(context.signal.reason);
      await expect.poll(clients).not.toContain('cmd=blpop');
    });

    test('that are lost in a command say so', async () => {
      const failing = errorOf(reply('BLPOP', 'jobs', 0));
      await expect.poll(clients).toContain('cmd=blpop');
      await server.query('CLIENT', 'KILL', 'TYPE', 'normal');
      expect(await failing).toMatchObject({ code: 'CONNECTION_LOST', retryable: true });
    });
  });

  describe('signing in', () => {
    test('from a URL selects its database and masks its password', async () => {
      const context = mockContext();
      expect((await run({ url: `${server.url}/3`, command: ['CLIENT', 'INFO'] }, context)).reply).toContain('db=3');
      expect(context.secrets).toContain(password);
      expect(await errorOf(run({ database: 99, command: ['PING'] }))).toMatchObject({ code: 'UNKNOWN_DATABASE' });
    });

    test.each([2, 3])('with no password and protocol %i says that one is wanted', async (protocol) => {
      const url = `redis://127.0.0.1:${server.port}`;
      await expect(run({ url, protocol, command: ['PING'] })).rejects.toThrow('wants a password');
    });

    test('is all that a check does', async () => {
      const stored = { url: server.url, command: ['SET', 'a', 'b'] };
      expect(await task.check(stored, mockContext())).toBe(
        `Connected to 127.0.0.1:${server.port} without TLS as default`,
      );
      expect(await server.query('DBSIZE')).toBe(0);
      await expect(task.check({ ...stored, password: 'no' }, mockContext())).rejects.toThrow('wrong password');
    });

    test('to a server without HELLO and RESET works with protocol 2', async () => {
      const old = await startRedis({ password, settings: ['rename-command HELLO ""', 'rename-command RESET ""'] });
      onTestFinished(old.stop);
      const error = await errorOf(run({ url: old.url, command: ['PING'] }));
      expect(error.message).toBe(`127.0.0.1:${old.port} does not speak RESP3. Set protocol: 2`);
      await run({ url: old.url, protocol: 2, command: ['SELECT', 4] });
      expect((await run({ url: old.url, protocol: 2, command: ['CLIENT', 'INFO'] })).reply).toContain('db=0');
    });
  });

  describe('TLS', () => {
    test('checks the certificate', async () => {
      const input = { url: `rediss://127.0.0.1:${server.tlsPort}`, password, command: ['PING'] };
      expect((await run({ ...input, tls: { ca: authority.cert } })).reply).toBe('PONG');
      expect((await run({ ...input, tls: { verify: false } })).reply).toBe('PONG');
      for (const tls of [undefined, { ca: authority.cert, serverName: 'other.test' }]) {
        expect(await errorOf(run({ ...input, tls }))).toMatchObject({ code: 'BAD_CERTIFICATE' });
      }
    });

    test('is suggested when a TLS port hangs up', async () => {
      const url = `redis://127.0.0.1:${server.tlsPort}`;
      await expect(run({ url, command: ['PING'] })).rejects.toThrow('set tls: true');
    });

    test('shows a client certificate', async () => {
      const strict = await startRedis({ tls: { ...(await authority.issueServer()), ca: authority.cert } });
      onTestFinished(strict.stop);
      const input = { url: `rediss://127.0.0.1:${strict.tlsPort}`, command: ['PING'] };
      const tls = { ca: authority.cert };
      expect((await run({ ...input, tls: { ...tls, ...(await authority.issueClient()) } })).reply).toBe('PONG');
      await expect(run({ ...input, tls })).rejects.toThrow('client certificate');
    });
  });
});

test('a server that is silent or is not Redis is named', async () => {
  const ping = ({ port }, task) => errorOf(runTask(task, { host: '127.0.0.1', port, command: ['PING'] }));
  const hasty = createRedisTask({ connectMs: 100 });
  expect(await ping(await silentServer(), hasty)).toMatchObject({ code: 'UNREACHABLE', retryable: true });
  expect(await ping(await cannedServer('HTTP/1.1 400 Bad\r\n\r\n'), redisTask)).toMatchObject({ code: 'BAD_REPLY' });
});

describe('the declaration', () => {
  const url = 'redis://cache.example.com';

  test.each([
    [{}, 'command: is required, unless pipeline or transaction is given'],
    [{ command: 'GET key' }, 'must be a list'],
    [{ command: ['GET key'] }, 'each word as an item'],
    [{ command: [] }, "the command's name"],
    [{ command: ['GET', null] }, 'must be text, a number or { base64 }'],
    [{ command: ['subscribe', 'news'] }, 'exactly one reply'],
    [{ pipeline: [['client', 'reply', 'off']] }, 'exactly one reply'],
    [{ transaction: [['exec']] }, 'would end the transaction'],
    [{ command: ['PING'], pipeline: [] }, 'cannot go with command'],
    [{ command: ['PING'], url: `${url}/zero` }, "a database's number"],
  ])('refuses %j', (input, words) => {
    expect(() => parsed(redisTask, { url, ...input })).toThrow(words);
  });

  test.each([
    [{ command: ['get', 'a'] }, true],
    [
      {
        pipeline: [
          ['GET', 'a'],
          ['TTL', 'a'],
        ],
      },
      true,
    ],
    [
      {
        transaction: [
          ['GET', 'a'],
          ['DEL', 'a'],
        ],
      },
      false,
    ],
    [{ command: ['GETDEL', 'a'] }, false],
    [{ command: ['EVAL', 'return 1', 0] }, false],
  ])('repeats %j: %s', (input, isRepeatable) => {
    expect(redisTask.isRepeatable(parsed(redisTask, { url, ...input }), null)).toBe(isRepeatable);
  });

  test.each(redisTask.examples)('has a valid example: $title', ({ input }) => {
    expect(redisTask.endpoints(parsed(redisTask, input))).toEqual([{ host: 'cache.example.com', port: 6380 }]);
  });
});
