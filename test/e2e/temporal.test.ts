import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesHolding } from '../support/files-in.ts';
import { sharedServer } from '../support/stepwell.ts';
import { sharedTarget } from '../support/target.ts';
import { historiesOf, payloadsIn, temporalOf } from '../support/temporal.ts';

const server = sharedServer();
const target = sharedTarget();

const statusOf = async (client, id) => (await client.workflow.getHandle(id).describe()).status.name;

test('Temporal holds only ciphertext, failures included', async () => {
  const { id } = await server.run(
    `await ${target.task('/plain?echo&v=${input}')}; await system.setting('x').save({ value: input });
    const all = []; for (;;) all.push(new Uint8Array(2 ** 25))`,
    'planted-marker',
  );
  const client = await temporalOf(server);
  await expect.poll(() => statusOf(client, id)).toBe('FAILED');
  const [history] = await historiesOf(client, id);

  expect(payloadsIn(history).length).toBeGreaterThan(5);
  expect(new Set(payloadsIn(history).map(({ metadata }) => String(metadata.encoding)))).toEqual(
    new Set(['stepwell/sealed']),
  );
  expect(filesHolding(join(server.data, 'temporal'), ['planted-marker', 'ran out of memory'])).toEqual([]);
  expect(filesHolding(join(server.data, 'temporal'), [id])).not.toEqual([]);
});

test('what others send to Temporal is not obeyed, and wedges no run', async () => {
  const id = await server.start("return self.waitForEvent('go')");
  await server.reaches(id, 'WAITING');
  const client = await temporalOf(server);
  const handle = client.workflow.getHandle(id);
  await handle.signal('wake', { kind: 'stop', outcome: { status: 'ENDED_SUCCESS' } });
  await handle.signal('unheard-of', 1);
  await handle.cancel();

  const scripts = [{ name: 'x', code: "__stepwell.send({ kind: 'task', type: 'REST', input: {}, options: {} })" }];
  const args = [{ id, rootId: id, rollOverEvents: 99, begin: { input: {}, key: '00' } }, scripts];
  await client.workflow.start('flowV1', { args, workflowId: 'forged', taskQueue: 'stepwell' });
  await expect.poll(() => statusOf(client, 'forged')).toBe('FAILED');

  await server.post(`/execution/${id}/event`, { name: 'go', payload: 'genuine' });
  expect((await server.ended(id)).output).toBe('genuine');
  expect(await server.children(id)).toEqual([]);
});

test("another workflow's ciphertext is not obeyed either", async () => {
  const { id } = await server.run(`await ${target.task('/copied')}`);
  const client = await temporalOf(server);
  const [{ events }] = await historiesOf(client, id);
  const { input, workflowType, taskQueue } = events[0].workflowExecutionStartedEventAttributes;
  await client.workflowService.startWorkflowExecution({
    namespace: 'default',
    workflowId: 'copy',
    requestId: 'copy',
    input,
    workflowType,
    taskQueue,
  });

  await expect.poll(() => statusOf(client, 'copy')).toBe('FAILED');
  expect(target.count('/copied')).toBe(1);
});

test('an execution whose workflow is terminated in Temporal ends in error, and its parent and children hear of it', async () => {
  const child = await server.flow(`await ${target.task('/terminated?hold')}`);
  const id = await server.start(`return self.flow('${child}').catch((error) => error.cause.message)`);
  await target.reached('/terminated');
  await (await temporalOf(server)).workflow.getHandle((await server.children(id))[0].id).terminate('by hand');

  expect((await server.ended(id)).output).toBe('Its workflow was ended in Temporal: by hand');
  await expect.poll(() => target.callsTo('/terminated')).toMatchObject([{ wasAborted: true }]);
});

test('a forced cancel ends the workflow too', async () => {
  const id = await server.start("await self.sleep('1h')");
  await server.reaches(id, 'WAITING');
  await server.post(`/execution/${id}/cancel`, { force: true });
  const client = await temporalOf(server);

  await expect.poll(() => statusOf(client, id)).toBe('TERMINATED');
});

test('retention removes what has ended, with its files, messages and history, and nothing that a live run needs', async () => {
  await server.kill('SIGTERM');
  await server.launch(['--retention', '2s']);
  const exists = async (path) => (await server.request('GET', path)).status === 200;
  const background = await server.flow("return self.waitForEvent('go')");
  const parent = await server.run(`return self.startFlow('${background}', {}, { detached: true }).id`);
  const failed = await server.run(
    `await ${target.task('/kept')}; await ${target.task('/mended?fail=1')}; await self.waitForEvent('go')`,
  );
  const retry = await server.post(`/execution/${failed.id}/retry`);
  const plain = await server.run(`self.log('line'); self.message({ subject: 'x' });
    return (await self.task('REST', { url: '${target.url}/scratch', parseAs: 'file' })).file.name`);

  await expect.poll(() => exists(`/execution/${plain.id}`)).toBe(false);
  expect(await exists(`/file/${encodeURIComponent(plain.output)}`)).toBe(false);
  expect((await server.get(`/message?executionId=${plain.id}`)).items).toEqual([]);
  const handle = (await temporalOf(server)).workflow.getHandle(plain.id);
  await expect.poll(() => handle.describe().catch((error) => error.name)).toBe('WorkflowNotFoundError');
  expect([await exists(`/execution/${parent.id}`), await exists(`/execution/${failed.id}`)]).toEqual([true, true]);

  for (const id of [parent.output, retry.id]) await server.post(`/execution/${id}/event`, { name: 'go' });
  await expect.poll(async () => (await server.get('/execution')).items).toEqual([]);
});
