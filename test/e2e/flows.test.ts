import { expect, test } from 'vitest';
import { flowWith, uniqueName } from '../support/api.ts';
import { commonServer } from '../support/common-server.ts';
import { sharedTarget } from '../support/target.ts';

const server = commonServer();
const target = sharedTarget();

test('a flow runs tasks and child flows, and each is an execution', async () => {
  const child = await server.flow('return input.n * 2');
  const execution = await server.run(
    `self.log('start', input);
    const { json } = await ${target.task('/first?n=${input.n}', 'GET', "{ name: 'increment', key: 'one' }")};
    return { doubled: await self.flow('${child}', json), id: self.id, status: await self.load('status') };`,
    { n: 1 },
  );

  expect(execution).toMatchObject({
    type: 'FLOW',
    status: 'ENDED_SUCCESS',
    parentId: null,
    input: { n: 1 },
    error: null,
  });
  expect(execution.output).toEqual({ doubled: 4, id: execution.id, status: 'RUNNING' });
  expect([execution.createdAt, execution.startedAt, execution.endedAt]).toEqual(
    [execution.createdAt, execution.startedAt, execution.endedAt].sort(),
  );
  expect(await server.logs(execution.id)).toEqual(['start {"n":1}']);
  expect(await server.children(execution.id)).toMatchObject([
    {
      type: 'TASK',
      name: 'increment',
      key: 'one',
      taskType: 'REST',
      calledFrom: expect.stringMatching(/\.ts:4:/),
      output: { status: 200 },
    },
    { type: 'FLOW', name: child, input: { n: 2 }, output: 4, rootId: execution.id },
  ]);
});

test('an unhandled error has a traceback in the source, and the chain of causes down to the task', async () => {
  const child = await server.flow(`\n\nawait ${target.task('/chain?fail=1&status=500')};`);
  const { status, error, statusMessage, name } = await server.run(`await self.flow('${child}');`);

  expect(status).toBe('ENDED_ERROR');
  expect(statusMessage).toMatch(new RegExp(`^DependencyFailedError: Flow ${child} failed: .*500`));
  expect(error.stack).toContain(`at ${name}.ts:3:`);
  expect(error.cause).toMatchObject({
    name: 'DependencyFailedError',
    stack: expect.stringContaining(`at ${child}.ts:5:`),
  });
  expect(error.cause.cause).toMatchObject({ name: 'TaskError', message: expect.stringContaining('500') });
});

test.each([
  ["self.task('REST', {})", 'MissingInputError', /url: is required/],
  ["self.task('REST', { url: 5 })", 'InvalidInputError', /url/],
  ["self.task('REST', { url: 'http://127.0.0.1', hedaers: {} })", 'ExtraInputError', /did you mean "headers"/],
  ["self.task('RSET', {})", 'InvalidInputError', /did you mean "REST"/],
  ["self.flow('no such flow')", 'ResourceNotFoundError', /no flow named "no such flow"/],
  ["system.setting('no such setting').load('value')", 'ResourceNotFoundError', /no setting named/],
  ["system.file('no such file').readText()", 'ResourceNotFoundError', /no file named/],
  ["system.seting('x').load()", 'ResourceNotFoundError', /did you mean "setting"/],
  ["system.flow('broken').save({ script: 'export default (' })", 'CompileError', /broken.ts:1:/],
  ['system.execution(self.id).save({ status: 1 })', 'InvalidInputError', /only through actions/],
  ["self.task('REST', { url: 'http://127.0.0.1' }, { timeout: 30 })", 'InvalidInputError', /needs a unit/],
])('%s throws a %s that can be caught', async (call, name, message) => {
  const caught = await server.output(`try { await ${call} } catch (error) {
    return [error instanceof sw.${name}, error instanceof sw.StepwellError, error.message] }`);

  expect(caught).toEqual([true, true, expect.stringMatching(message)]);
});

test('schemas apply defaults, and bad input is refused field by field before an execution exists', async () => {
  const flow = await server.flow(`import { z } from 'stepwell/flow';
    export const inputSchema = z.object({ url: z.url(), size: z.int().min(1), deep: z.object({ unit: z.string().default('kB') }).prefault({}) });
    export const outputSchema = { type: 'object', required: ['size'], properties: { size: { maximum: 9 }, ok: { default: true } } };
    export default ({ input }) => input;`);
  const start = (input) => server.request('POST', '/execution?wait=30s', { flow, input });

  const refused = await start({ url: 'nowhere', deep: { unit: 1 } });
  expect(refused).toMatchObject({ status: 422, body: { name: 'SchemaValidationError' } });
  expect(refused.body.issues.map(({ path }) => path).sort()).toEqual(['deep.unit', 'size', 'url']);
  expect((await server.get(`/execution?flow=${flow}`)).items).toEqual([]);

  const url = 'https://example.test/é';
  expect((await start({ url, size: 1 })).body.output).toEqual({ url, size: 1, deep: { unit: 'kB' }, ok: true });
  expect((await start({ url, size: 10 })).body.error).toMatchObject({
    name: 'SchemaValidationError',
    issues: [{ path: 'size' }],
  });
  expect(await server.output(`return self.flow('${flow}', {}).catch((error) => error.name)`)).toBe(
    'SchemaValidationError',
  );
});

test('a flow that does not compile is refused with file, line and column', async () => {
  const reply = await server.request('PUT', '/flow/ops%2Fbad', { script: flowWith('const x: = 1;') });

  expect(reply).toMatchObject({ status: 422, body: { issues: [{ file: 'ops/bad.ts', line: 3, column: 10 }] } });
  expect((await server.request('GET', '/flow/ops%2Fbad')).status).toBe(404);
});

test('saving a new version does not change a run in progress', async () => {
  const name = await server.flow(`await ${target.task('/pinned?hold')}; return 'old';`);
  const { id } = await server.post('/execution', { flow: name });
  await target.reached('/pinned');
  await server.flow("return 'new'", { name });
  target.release('/pinned');

  expect(await server.ended(id)).toMatchObject({ output: 'old', flowVersion: 1 });
  expect(await server.post('/execution?wait=30s', { flow: name })).toMatchObject({ output: 'new', flowVersion: 2 });
  expect((await server.get(`/execution/${id}/source`)).files[`${name}.ts`]).toContain("'old'");
});

test('retry tries again until it works, and waits as long as Retry-After says', async () => {
  const options = "{ retry: { tries: 3, delay: '10ms' } }";
  const execution = await server.run(
    `return (await ${target.task('/busy?fail=1&status=429&retryAfter=3', 'POST', options)}).status`,
  );
  const [first, second] = target.callsTo('/busy');

  expect(execution.output).toBe(200);
  expect(second.time - first.time).toBeGreaterThanOrEqual(3000);
  expect(await server.children(execution.id)).toMatchObject([{ attempt: 2 }]);
  expect(await server.logs(execution.id)).toEqual([expect.stringMatching(/^Try 1 of 3 failed, and the next is in 3s/)]);
});

test.each([
  ['/gives-up', 'fail=9', "{ retry: { tries: 3, delay: '1ms' } }", 3],
  ['/not-worth-it', 'fail=9&status=404', "{ retry: { tries: 3, delay: '1ms' } }", 1],
  ['/no-retry', 'fail=9', '{}', 1],
])('a task to %s that keeps failing', async (path, query, options, calls) => {
  const status = await server.output(
    `return ${target.task(`${path}?${query}`, 'GET', options)}.catch((error) => error.output.status)`,
  );

  expect(status).toBeGreaterThanOrEqual(404);
  expect(target.count(path)).toBe(calls);
});

test('a child flow with retry is a new execution each time', async () => {
  const child = await server.flow(`await ${target.task('/flaky-child?fail=2')}; return 'done'`);
  const execution = await server.run(`return self.flow('${child}', {}, { retry: { tries: 5, delay: '1ms' } })`);

  expect(execution.output).toBe('done');
  expect((await server.children(execution.id)).map(({ status }) => status)).toEqual([
    'ENDED_ERROR',
    'ENDED_ERROR',
    'ENDED_SUCCESS',
  ]);
});

test('timeout stops a task, and a child flow, which may still clean up', async () => {
  const child = await server.flow(
    `try { await self.sleep('1h') } finally { await ${target.task('/timed-out-cleanup')} }`,
  );
  const caught = await server.output(`const isTimeout = (error) => error.cause instanceof sw.TimeoutExceededError;
    return Promise.all([
      ${target.task('/slow?hold', 'GET', "{ timeout: '2s' }")}.catch(isTimeout),
      self.flow('${child}', {}, { timeout: '4s' }).catch(isTimeout),
    ])`);

  expect(caught).toEqual([true, true]);
  expect(target.callsTo('/slow')).toMatchObject([{ wasAborted: true }]);
  expect(target.count('/timed-out-cleanup')).toBe(1);
});

test('handles have an id at once, and can wait, cancel and clone', async () => {
  const sleeper = await server.flow('await self.sleep(input.time); return input.time');
  const output = await server.output(`
    const task = self.startTask('REST', { url: '${target.url}/handle?n=1' });
    const type = await system.execution(task.id).load('type');
    const slow = self.startFlow('${sleeper}', { time: '1h' });
    const quick = slow.clone({ time: '1ms' });
    const [first] = await self.waitFor([slow, quick], { returnWhen: 'firstEnded' });
    await slow.cancel('enough');
    await self.waitFor([slow, task], { returnWhen: 'allEnded' });
    const cause = await slow.wait().catch((error) => [error.cause instanceof sw.ExecutionCancel, error.cause.message]);
    return [type, first === quick, await quick.wait(), (await task.wait()).json.n, cause];`);

  expect(output).toEqual(['TASK', true, '1ms', 2, [true, 'enough']]);
});

test('children end with their parent unless they are detached', async () => {
  const waiter = await server.flow(`await ${target.task('/${input.path}?hold')}; return 'outlived'`);
  const ids = await server.output(`return [
    self.startFlow('${waiter}', { path: 'attached' }).id,
    self.startTask('REST', { url: '${target.url}/attached-task?hold' }).id,
    self.startFlow('${waiter}', { path: 'detached' }, { detached: true }).id,
    self.startTask('REST', { url: '${target.url}/detached?hold' }, { detached: true }).id,
  ]`);
  await target.reached('/detached', 2);
  const watcher = await server.start(`return system.execution('${ids[2]}').wait()`);
  await server.reaches(watcher, 'WAITING');
  target.release('/detached');

  const statuses = await Promise.all(ids.map(async (id) => (await server.ended(id)).status));
  expect(statuses).toEqual(['ENDED_CANCELLED', 'ENDED_CANCELLED', 'ENDED_SUCCESS', 'ENDED_SUCCESS']);
  expect((await server.ended(watcher)).output).toBe('outlived');
});

test('a detached start that is refused fails the flow, though nobody waited for it', async () => {
  const { error } = await server.run("self.startFlow('missing', {}, { detached: true })");

  expect(error.name).toBe('ResourceNotFoundError');
});

test('record handles keep a copy apart from the store', async () => {
  const name = uniqueName();
  const output = await server.output(`const setting = system.setting('${name}');
    const seen = [await setting.exists()];
    await setting.save({ value: 'stored' });
    setting.set({ value: 'copy' });
    seen.push(setting.get('value'), await system.setting('${name}').load('value'));
    await setting.save();
    const twin = await setting.clone('${name}/twin');
    await setting.update({ description: 'changed' });
    seen.push(await twin.load('value'), (await system.list('setting', { prefix: '${name}' })).items.map((item) => item.version));
    seen.push(await setting.update({ value: 0 }, { ifVersion: 1 }).catch((error) => error.name));
    await setting.delete();
    return [...seen, await setting.exists(), await setting.update({ value: 1 }).catch((error) => error.name)];`);

  expect(output).toEqual([
    false,
    'copy',
    'stored',
    'copy',
    [3, 1],
    'VersionConflictError',
    false,
    'ResourceNotFoundError',
  ]);
});

test('files are read and written as text and bytes, and a binary reply becomes one', async () => {
  const output = await server.output(`await system.file('notes.txt').writeText('é😀');
    await system.file('raw.bin').writeBytes(Uint8Array.of(0, 255, 233));
    const { file } = await self.task('REST', { url: '${target.url}/download', parseAs: 'file' });
    return [
      await system.file('notes.txt').readText(),
      [...(await system.file('raw.bin').readBytes())],
      await system.file('raw.bin').readText().catch((error) => error.message),
      await system.file('raw.bin').readText('latin1'),
      await system.file(file.name).readText(),
    ];`);

  expect(output).toEqual(['é😀', [0, 255, 233], expect.stringMatching(/not UTF-8/), '\0ÿé', '{"n":1}']);
});

test('a waiting flow says what for, and shows its output so far', async () => {
  const id = await server.start("self.setOutput('step', 1); await self.sleepUntil('2999-01-01T00:00:00Z')");

  expect(await server.reaches(id, 'WAITING')).toMatchObject({
    statusMessage: 'Sleeping until 2999-01-01T00:00:00.000Z',
    output: { step: 1 },
  });
});

test('large integers and odd text pass through unharmed', async () => {
  const flow = await server.flow(
    "await system.setting('odd').save({ value: input }); self.log(input.text); return system.setting('odd').load('value')",
  );
  const body = `{"flow":"${flow}","input":{"id":9007199254740993,"safe":1.5,"text":"\\u0000\\ud800","__proto__":1}}`;
  const { id, output } = await server.post('/execution?wait=30s', body);

  expect(JSON.stringify(output)).toBe('{"id":"9007199254740993","safe":1.5,"text":"\\u0000\\ud800","__proto__":1}');
  expect(await server.logs(id)).toEqual(['\0\ud800']);
});

test("a task cannot reach Stepwell's own Temporal", async () => {
  const port = server.temporalAddress.split(':')[1];
  const message = await server.output(
    `return self.task('REST', { url: 'http://localhost:${port}' }).catch((error) => error.cause.message)`,
  );

  expect(message).toMatch(/Stepwell's own Temporal/);
});
