import { beforeAll, expect, it } from 'vitest';
import { mockContext } from '../../packages/connectors/src/task-context.fixture.ts';
import { openNamespace } from './cluster.fixture.ts';

const DEFINITION = `
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: { name: cacti.garden.test }
spec:
  group: garden.test
  scope: Namespaced
  names: { kind: Cactus, plural: cacti, shortNames: [cac] }
  versions:
    - name: v1
      served: true
      storage: true
      subresources: { status: {} }
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec:
              type: object
              properties:
                height: { type: integer, format: int64 }
                colour: { type: string }
            status: { type: object, x-kubernetes-preserve-unknown-fields: true }
`;
const CACTUS = { apiVersion: 'garden.test/v1', kind: 'Cactus' };
const cactus = (name, spec = {}, metadata = {}) => ({ ...CACTUS, metadata: { name, ...metadata }, spec });

const { namespace, run, apply } = await openNamespace();
const act = (action, more, context = mockContext()) => run({ action, ...CACTUS, ...more }, context);

let firstApply;
beforeAll(async () => {
  firstApply = await apply(`${DEFINITION}---\n${JSON.stringify(cactus('first'))}`);
});

it('applies a definition and an object of its kind from one manifest', async () => {
  expect(firstApply.items.map(({ kind }) => kind)).toEqual(['CustomResourceDefinition', 'Cactus']);
  const { object } = await act('get', { kind: 'cac', name: 'first' });
  expect(object.metadata).toMatchObject({ namespace, uid: firstApply.items[1].metadata.uid });
});

it('changes nothing by a second apply or a dry run', async () => {
  const { object } = await apply(cactus('same', { height: 1 }));
  await apply(cactus('same', { height: 1 }));
  expect((await apply(cactus('same', { height: 2 }), { dryRun: true })).object.spec.height).toBe(2);
  await act('patch', { name: 'same', patch: { spec: { height: 3 } }, dryRun: true });
  await act('delete', { name: 'same', dryRun: true });
  expect((await act('get', { name: 'same' })).object).toEqual(object);
});

it("takes over another manager's field only by force", async () => {
  await apply(cactus('owned', { height: 1 }), { fieldManager: 'other' });
  await expect(apply(cactus('owned', { height: 2 }))).rejects.toMatchObject({
    code: 'CONFLICT',
    retryable: false,
    message: expect.stringMatching(/"other".*force: true/s),
  });
  expect((await apply(cactus('owned', { height: 2 }), { force: true })).object.spec.height).toBe(2);
});

it.each([{ height: 'tall' }, { hieght: 1 }])('refuses %j for good, in an apply and in a patch', async (spec) => {
  const refused = { code: 'INVALID_REQUEST', retryable: false, message: expect.stringContaining(Object.keys(spec)[0]) };
  await expect(apply(cactus('bad', spec))).rejects.toMatchObject(refused);
  await expect(act('patch', { name: 'first', patch: { spec } })).rejects.toMatchObject(refused);
});

it('keeps every digit of a large integer', async () => {
  const manifest = JSON.stringify(cactus('huge', { height: 0 })).replace(':0', ':9007199254740993');
  expect((await apply(manifest)).object.spec.height).toBe('9007199254740993');
});

it('lists more than one page', async () => {
  const many = Array.from({ length: 520 }, (_, index) =>
    cactus(`c${index}`, {}, { labels: { even: `${index % 2 === 0}` } }),
  );
  const desert = await openNamespace();
  await desert.apply(many);
  const count = async (more) => new Set((await act('list', more)).items.map(({ metadata }) => metadata.name)).size;
  expect(await count({ namespace: desert.namespace })).toBe(520);
  expect(await count({ namespace: desert.namespace, limit: 510 })).toBe(510);
  expect(await count({ allNamespaces: true, labelSelector: 'even in (true)' })).toBe(260);
  expect(await count({ namespace: desert.namespace, fieldSelector: 'metadata.name=c7' })).toBe(1);
});

it('patches by merge and by JSON Patch', async () => {
  await apply(cactus('patched', { height: 1, colour: 'green' }));
  const patch = async (change) => (await act('patch', { name: 'patched', patch: change })).object.spec;
  expect(await patch({ spec: { colour: null } })).toEqual({ height: 1 });
  expect(await patch([{ op: 'replace', path: '/spec/height', value: 5 }])).toEqual({ height: 5 });
});

it('waits for a condition', async () => {
  await apply(cactus('slow'));
  const context = mockContext();
  const waiting = act('wait', { name: 'slow', for: { condition: 'Blooming' } }, context);
  await expect.poll(() => context.logs[0]?.message).toContain('no condition Blooming');
  const status = { conditions: [{ type: 'Blooming', status: 'True' }] };
  await act('patch', { name: 'slow', subresource: 'status', patch: { status } });
  expect((await waiting).object.status).toEqual(status);
});

it('deletes, and waits until a finalizer lets go', async () => {
  await apply(cactus('held', {}, { finalizers: ['garden.test/hold'] }));
  const context = mockContext();
  const deleting = act('delete', { name: 'held' }, context);
  await expect.poll(() => context.logs[0]?.message).toContain('still there');
  await act('patch', { name: 'held', patch: { metadata: { finalizers: null } } });
  expect((await deleting).items).toHaveLength(1);
  await expect(act('delete', { name: 'held' })).rejects.toMatchObject({ code: 'NOT_FOUND' });
  expect((await act('delete', { name: 'held', ignoreNotFound: true })).items).toEqual([]);
});

it.each([
  [{ token: 'wrong' }, 'AUTHENTICATION_FAILED'],
  [{ token: 'guest' }, 'PERMISSION_DENIED'],
  [{ tls: {} }, 'BAD_CERTIFICATE'],
  [{ apiVersion: 'garden.test/v2' }, 'UNKNOWN_KIND'],
  [{ labelSelector: 'a in' }, 'INVALID_REQUEST'],
])('names the cause when %j is refused', async (input, code) => {
  await expect(act('list', input)).rejects.toMatchObject({ code, retryable: false });
});
