import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineTask, z } from '@stepwell/plugin';
import { describe, expect, test } from 'vitest';
import { flowWith } from '../../../test/support/api.ts';
import { temporaryFolder } from '../../../test/support/command.ts';
import { CALLS } from './calls/serve-call.ts';
import { TaskError, testFlow } from './index.ts';

const MINUTE = 60_000;
const fileWith = (body, others = {}) =>
  join(temporaryFolder({ 'package.json': '{}', 'flows/a.ts': flowWith(body), ...others }), 'flows/a.ts');
const run = (body, scenario) => testFlow(fileWith(body), scenario);
const GET = "self.task('REST', { url: 'https://example.com' }";
const taking = (duration, result) => (_, step) => {
  step.takes(duration);
  return result;
};

test('every operation that the flow library sends is served', () => {
  const folder = join(import.meta.dirname, '../../flow/src');
  const sources = readdirSync(folder, { recursive: true }).filter((file) => /(?<!\.test)\.ts$/.test(file));
  const code = sources
    .map((file) => readFileSync(join(folder, file), 'utf8').replace(/\/\*\*.*?\*\//gs, ''))
    .join('\n');
  // Texts such as 'retry.delay' name an option in an error.
  const ops = [...code.matchAll(/'((?!retry\.)[a-zA-Z_]+\.[a-zA-Z.]+)'/g)].map(([, op]) => op);

  expect(new Set([...ops, 'children.stop'])).toEqual(new Set(Object.keys(CALLS)));
});

describe('a run', () => {
  test('sleeps for 30 days on virtual time, and logs', async () => {
    const result = await run("await self.sleep('30d'); console.warn('up'); return new Date()", {
      now: '2031-05-01T00:00Z',
    });

    expect(result).toMatchObject({ status: 'ENDED_SUCCESS', output: '2031-05-31T00:00:00.000Z' });
    expect(result.logs).toEqual([{ level: 'warn', message: 'up', at: 30 * 1440 * MINUTE, by: 'a' }]);
  });

  test.each([
    ["'2030-01-02T00:00:00Z'", 24],
    ["' 2030-01-02 '", 24],
    ["'2030-01-01 08:00'", 8],
    ["'2030-01-01T08:00+02:00'", 6],
    ["'Tue, 01 Jan 2030 03:00:00 GMT'", 3],
    ["'Jan  1 04:00:00 2030 GMT'", 4],
    ['Date.now() + 3_600_000', 1],
  ])('sleeps until %s', async (time, hours) => {
    expect((await run(`await self.sleepUntil(${time})`)).elapsed).toBe(hours * 60 * MINUTE);
  });

  test.each(["'01/02/2030'", "'1.2.2030'", "'8:15'", "'5'", '1900000000', 'undefined'])(
    'refuses to sleep until %s, which could be misread',
    async (time) => {
      expect((await run(`await self.sleepUntil(${time})`)).error.message).toMatch(/^sleepUntil takes a Date or a time/);
    },
  );

  test('is told of a misspelt option of a save, which would otherwise lose an update', async () => {
    const { error } = await run("await system.setting('a').save({ value: 1 }, { version: 3 })");
    expect(error.message).toBe('There is no option "version". There are: ifVersion');
  });

  test('has an error with the lines of its source and of a package', async () => {
    const script = "import fail from 'pkg';\nexport default () => {\n  fail();\n};";
    const others = {
      'node_modules/pkg/package.json': '{}',
      'node_modules/pkg/index.js': "export default () => {\n throw new Error('no') }",
    };

    expect((await testFlow(fileWith(script, others))).error.stack).toMatch(/pkg\/index.js:2:.*flows\/a.ts:3:/s);
  });

  test('is held to its input and output schemas', async () => {
    const script = `import { z } from 'stepwell/flow';
      export const inputSchema = z.object({ n: z.int().default(1) });
      export const outputSchema = z.int().max(5);
      export default ({ input }) => input.n;`;

    expect((await run(script)).output).toBe(1);
    expect((await run(script, { input: { n: 6 } })).error.name).toBe('SchemaValidationError');
    await expect(run(script, { input: { n: 'x' } })).rejects.toThrow(
      /input of a is not valid: n: must be a whole number/,
    );
  });

  test('is cancelled at the chosen time: its task stops, and only finally runs on', async () => {
    const body = `try { await ${GET}) } catch { self.log('caught') } finally { await system.setting('s').save({ value: 1 }) }`;

    const result = await run(body, { tasks: { REST: taking('20s') }, cancelAfter: '5s' });

    expect(result).toMatchObject({ status: 'ENDED_CANCELLED', elapsed: 5000, logs: [], settings: { s: 1 } });
    expect(result.tasks).toMatchObject([{ status: 'ENDED_CANCELLED' }]);
  });

  test('is ended by force when its clean-up outlasts the grace period', async () => {
    const result = await run("try { await self.sleep('1h') } finally { await self.sleep('1h') }", {
      cancelAfter: '1m',
    });

    expect(result).toMatchObject({ elapsed: 6 * MINUTE, message: expect.stringContaining('by force') });
  });

  test("meets the sandbox's limits", async () => {
    expect((await run('for (;;) {}')).error.name).toBe('LimitExceededError');
  });

  test.each([
    [`try { await ${GET}) } catch {}`, {}, /needs REST, and the test has none/],
    ["try { await self.flow('b') } catch {}", {}, /needs b, and the test has none/],
    [`await ${GET})`, { tasks: { REST: { staus: 200 } } }, /did you mean "status"/],
    [`try { await ${GET}) } catch {}`, { tasks: { REST: () => JSON.parse('{') } }, SyntaxError],
    ["await self.message({ subject: 'Go?' })", {}, /wait for ever: Waiting for an answer to "Go\?"/],
    [
      "await self.message({ subject: 'Go?', schema: { type: 'number' } })",
      { messages: { response: 'x' } },
      /must be a number/,
    ],
    ["await self.message({ subject: 'Go?' })", { messages: { approve: true } }, /is \{ response, by \}/],
    ['', { task: {} }, /did you mean "tasks"/],
    ['', { cancelAfter: 5 }, /needs a unit/],
    ['let = ;', {}, /flows\/a.ts:3/],
  ])('fails the test, not the flow: %s with %j', async (body, scenario, expected) => {
    await expect(run(body, scenario)).rejects.toThrow(expected);
  });
});

describe('tasks', () => {
  test('input is held to the real schema', async () => {
    const { error } = await run("await self.task('REST', { ulr: 'https://example.com' })", { tasks: { REST: {} } });

    expect(error).toMatchObject({ name: 'ExtraInputError', message: expect.stringContaining('did you mean "url"') });
  });

  test("a stand-in gets the connector's input and the secrets, which the flow and the list do not see", async () => {
    const seen = [];
    const result = await run(
      "return self.connect('web', { script: 'true', env: { A: sw.secret('db', 'password') } })",
      {
        connectors: { web: { type: 'SSH', input: { host: 'web', username: 'me', password: '{{secret:login}}' } } },
        secrets: { login: 'first-secret', db: { username: 'app', password: 'second-secret' } },
        tasks: { SSH: (input, { connector }) => seen.push({ ...input, connector }) && { stdout: `<${input.env.A}>` } },
      },
    );

    expect(seen).toMatchObject([{ connector: 'web', password: 'first-secret', env: { A: 'second-secret' } }]);
    expect(result.output).toEqual({ stdout: '<********>' });
    expect(result.tasks).toMatchObject([{ type: 'SSH', input: { env: { A: '{{secret:db:password}}' } } }]);
  });

  test.each([
    [{ retryable: true }, { attempts: 3, elapsed: 30_000 }],
    [
      { retryable: true, retryAfterMs: MINUTE },
      { attempts: 3, elapsed: 2 * MINUTE },
    ],
    [{}, { attempts: 1, elapsed: 0 }],
  ])('an error with %j is tried as on a server', async (advice, expected) => {
    const REST = () => Promise.reject(new TaskError('Down', { code: 'DOWN', ...advice }));

    const { tasks, elapsed, error } = await run(`await ${GET}, { retry: { tries: 3, delay: '10s', backoff: 2 } })`, {
      tasks: { REST },
    });

    expect({ attempts: tasks[0].attempts, elapsed }).toEqual(expected);
    expect(error).toMatchObject({ name: 'DependencyFailedError', cause: { name: 'TaskError', code: 'DOWN' } });
  });

  test('one that takes too long times out', async () => {
    const result = await run(`await ${GET}, { timeout: '1m' })`, { tasks: { REST: taking('1h') } });

    expect(result).toMatchObject({ elapsed: MINUTE, error: { cause: { name: 'TimeoutExceededError' } } });
  });

  test('started ones run side by side, and can be cancelled or detached', async () => {
    const start = GET.replace('task', 'startTask');
    const body = `const [a, b, c] = [${start}), ${start}), ${start}, { detached: true })];
      await b.cancel(); await self.waitFor([a, c]); ${start}, { detached: true })`;

    const { tasks, elapsed } = await run(body, { tasks: { REST: taking('10s') } });

    expect(tasks.map(({ status }) => status)).toEqual(['ENDED_SUCCESS', 'ENDED_CANCELLED', 'ENDED_SUCCESS', undefined]);
    expect(elapsed).toBe(10_000);
  });

  test("a plugin's schemas apply", async () => {
    const plugin = defineTask({
      type: 'OWN',
      input: z.strictObject({ n: z.int().default(2) }),
      output: z.int(),
      defaultTimeout: '1m',
    });

    expect(
      (await run("return self.task('OWN', {})", { plugins: [plugin], tasks: { OWN: ({ n }) => n * 2 } })).output,
    ).toBe(4);
  });
});

describe('child flows', () => {
  test('a function stands in, and a file runs with a secret that it was passed', async () => {
    const real = fileWith("return (await self.task('REST', { url: input.url })).status");

    const result = await run(
      "return [await self.flow('fake', 1), await self.flow('real', { url: sw.secret('url') })]",
      {
        flows: { fake: (n) => n + 1, real },
        secrets: { url: 'https://example.com' },
        tasks: { REST: { status: 204 } },
      },
    );

    expect(result.output).toEqual([2, 204]);
    expect(result.calls.map(({ op, name, by }) => `${by}: ${op} ${name}`)).toEqual([
      'a: flow fake',
      'a: flow real',
      'real: task REST',
    ]);
  });

  test('a cancel and a time-out reach a child, which cleans up first', async () => {
    const flows = {
      b: fileWith("try { await self.sleep('1d') } finally { await self.sleep('1s'); self.log('child') }"),
    };
    const body = "try { await self.flow('b', {}, { timeout: '1h' }) } finally { self.log('parent') }";

    const cancelled = await run(body, { flows, cancelAfter: '1m' });

    expect(cancelled.logs).toMatchObject([{ message: 'child' }, { message: 'parent', at: MINUTE + 1000 }]);
    expect((await run(body, { flows })).error.cause.name).toBe('TimeoutExceededError');
  });
});

describe('records', () => {
  test('are read, written, listed, cloned and deleted', async () => {
    const result = await run(
      `await system.setting('n').save({ value: (await system.setting('n').load('value')) + 1 });
      await system.file('out').writeText((await system.file('in').readText()) + (await system.file('raw').readBytes())[1]);
      await system.file('out').clone('copy');
      await system.file('in').delete();
      const first = await system.list('file', { limit: 2 });
      const { items } = await system.list('file', { after: first.next });
      const nameOf = (error) => error.name;
      return [items.map(({ name }) => name), await system.file('in').exists(), await self.load('name'),
        await system.secret('s').load('values'), await system.gitConfig('g').action('sync'),
        await system.setting('absent').update({ value: 1 }).catch(nameOf),
        await system.setting('n').save({ value: 0 }, { ifVersion: 1 }).catch(nameOf)];`,
      {
        settings: { n: 1 },
        files: { in: '\uFEFFé', raw: Uint8Array.of(0, 255) },
        secrets: { s: 'hidden' },
        actions: { 'git_config.sync': ({ name }) => `synced ${name}` },
      },
    );

    expect(result.output).toEqual([
      ['raw'],
      false,
      'a',
      null,
      'synced g',
      'ResourceNotFoundError',
      'VersionConflictError',
    ]);
    expect([result.settings.n, String(result.files.copy)]).toEqual([2, 'é255']);
  });
});

describe('waits', () => {
  const ASK =
    "return self.message({ subject: 'Go?', approvers: 2, timeout: '1h', schema: sw.z.object({ n: sw.z.int().default(1) }) })";

  test.each([
    [
      taking('10m', [{ by: 'ada' }, { response: { n: 2 } }]),
      { elapsed: 10 * MINUTE, output: { by: 'ada', response: { n: 1 } } },
    ],
    [{ reject: 'Not today' }, { error: { name: 'MessageRejectedError', message: 'tester rejected "Go?": Not today' } }],
    [{ by: 'ada' }, { elapsed: 60 * MINUTE, error: { name: 'MessageResponseTimeoutError' } }],
    [taking('2h', [{}, {}]), { error: { name: 'MessageResponseTimeoutError' } }],
  ])('a message is answered, rejected or times out (%#)', async (messages, expected) => {
    expect(await run(ASK, { messages })).toMatchObject(expected);
  });

  test('events are kept until they are waited for, and a callback is called', async () => {
    const body = `await self.sleep('1m');
      const next = (timeout) => self.waitForEvent('e', { timeout }).catch((error) => error.name);
      return [await next('1m'), await next('1m'), await next('1h'), (await (await self.callback()).wait()).body];`;
    const events = [
      { name: 'e', payload: 1 },
      { name: 'e', payload: 2, after: '5m' },
    ];

    const result = await run(body, { events, callbacks: [{ body: 'done', after: '1m' }] });

    expect(result).toMatchObject({ output: [1, 'TimeoutExceededError', 2, 'done'], elapsed: 6 * MINUTE });
  });

  test('a lock admits as many as its limit, once others have let go of it', async () => {
    const body = `const late = await self.lock('l', { timeout: '1m' }, () => {}).catch((error) => error.name);
      await Promise.all([1, 2, 3].map(() => self.lock('l', { limit: 2 }, () => self.sleep('1m'))));
      await (await system.setting('s').acquire()).release();
      return late;`;

    const result = await run(body, { heldLocks: { l: '10m' }, settings: { s: 0 } });

    expect(result).toMatchObject({ output: 'LockTimeoutError', elapsed: 12 * MINUTE });
  });

  test("the first answer to a webhook's caller stands", async () => {
    const result = await run('return [await self.respond({ status: 202, body: { a: 1 } }), await self.respond()]');

    expect(result).toMatchObject({ output: [true, false], response: { status: 202, body: { a: 1 } } });
  });
});

describe('schedulers', () => {
  test('the calendar is the real one', async () => {
    const body = "return system.calendar.list({ cron: '30 1 * * *', timezone: 'America/New_York' }, { limit: 2 })";

    expect((await run(body, { now: '2026-11-01T00:00Z' })).output).toEqual([
      '2026-11-01T05:30:00.000Z',
      '2026-11-02T06:30:00.000Z',
    ]);
  });

  test("a tick waits for its time and counts once, with the defaults of the scheduler's config", async () => {
    const script = `import { z } from 'stepwell/flow';
      export const configSchema = z.object({ interval: z.string().default('1h') });
      export default async ({ self, system, input }) => {
        const time = await system.calendar.next(input.config);
        await self.tick(time);
        await self.tick(new Date(Date.now() + 1000), undefined, { skip: 'A holiday' });
        return self.tick(time);
      }`;

    const result = await run(script, { input: { config: {}, iteration: 4, lastTick: null } });

    expect(result.ticks).toMatchObject([
      { scheduledAt: '2030-01-01T01:00:00.000Z', iteration: 4 },
      { reason: 'A holiday' },
    ]);
    expect(result).toMatchObject({ elapsed: 60 * MINUTE + 1000, output: { result: 'skipped' } });
  });
});

test('a deployment is played by the stand-in of its environment', async () => {
  const deployments = { 'shop/dev': ({ from }) => ({ web: { from } }) };
  const body = "return (await self.deploy('shop/dev', { from: 'deployment://+1' })).outputs";

  expect((await run(body, { deployments })).output).toEqual({ web: { from: 'deployment://+1' } });
  await expect(run(body, {})).rejects.toThrow("deployments: { 'shop/dev'");
});
