import { expect, test, vi } from 'vitest';
import { sharedGit } from '../../../git-sync/src/git-config/sync.fixture.ts';
import { importRecords } from '../../../git-sync/src/import-records.ts';
import { endExecution } from '../executions/lifecycle.ts';
import { withPeople } from './guardrails.fixture.ts';

const { configured } = await sharedGit();

const REFUSED = { name: 'PolicyRefusedError' };
const SMALL = {
  types: ['setting'],
  operations: ['create', 'update'],
  rule: 'record.value <= 10',
  message: 'Keep it small',
};
const TOLD = 'Keep it small (policy "small")';

test('a policy holds for saves, copies, apply, import, a flow and a Git sync, and is audited', async () => {
  const server = await configured({ 'settings/big.json': '11', 'settings/fine.json': '1' });
  const { admin, ada, workspace, apply, start, call } = await withPeople(server);
  await ada.save('setting', 'old', { value: 11 });
  await admin.save('policy', 'small', SMALL);
  const big = { kind: 'setting', name: 'big', spec: { value: 11 } };

  await expect(admin.save('setting', 'big', big.spec)).rejects.toMatchObject({ ...REFUSED, message: TOLD });
  await expect(ada.act('setting', 'old', 'clone')).rejects.toThrow(TOLD);
  expect(await apply(ada, [big])).toMatchObject([{ error: REFUSED }]);
  await expect(importRecords(workspace, ada.actor, { resources: [big], dryRun: false })).rejects.toThrow(TOLD);
  const saving = { type: 'setting', name: 'big', fields: big.spec };
  expect(await call(await start(ada), 'record.save', saving)).toMatchObject({ error: REFUSED });
  expect(await server.sync()).toMatchObject({
    result: 'partial',
    errors: [{ file: 'settings/big.json', message: TOLD }],
  });
  expect(await admin.names('setting')).toEqual(['fine', 'old']);
  const refusals = await workspace.store.read.audit.list({
    visibility: 'all',
    where: { action: ['refused'] },
    limit: 9,
  });
  expect(refusals.at(-1).detail).toEqual({ message: TOLD });

  await admin.save('policy', 'small', { enabled: false });
  await ada.save('setting', 'big', big.spec);
});

test('it judges deletes and actions when it names them, and only in its projects', async () => {
  const { admin, ada } = await withPeople();
  const token = { kind: 'token', values: { token: 'a-token' } };
  for (const project of ['default', 'other']) await ada.save('secret', project, { ...token, project });
  const fields = { types: ['secret'], operations: ['delete', 'reveal', 'update'], projects: ['other'] };
  await admin.save('policy', 'closed', { ...fields, rule: 'false', message: 'Closed' });

  await expect(ada.remove('secret', 'other')).rejects.toMatchObject(REFUSED);
  await expect(ada.act('secret', 'other', 'reveal')).rejects.toMatchObject(REFUSED);
  await expect(ada.save('secret', 'other', { project: 'default' })).rejects.toMatchObject(REFUSED);
  expect(await ada.act('secret', 'default', 'reveal')).toEqual({ values: token.values });
  await ada.remove('secret', 'default');
});

test('it judges every start of a flow: by a person, by a flow of theirs, by a retry and after a failure', async () => {
  const { admin, ada, bob, workspace, start, call } = await withPeople();
  await admin.save('flow', 'deploy', { script: 'export default () => 1' });
  await admin.save('flow', 'job', { onFailure: 'deploy' });
  await admin.save('team', 'release', { members: ['bob'] });
  const fail = ({ id }) =>
    workspace.store.transaction(async (tables) =>
      endExecution({ tables, workspace }, await tables.executions.locked(id), { status: 'ENDED_ERROR' }, 'itself'),
    );
  const earlier = await start(ada, { flow: 'deploy' });
  await fail(earlier);
  const rule = { when: "record.flow == 'deploy'", rule: "'release' in identity.teams", message: 'Not yours' };
  await admin.save('policy', 'deploys', { types: ['execution'], ...rule });

  await expect(start(ada, { flow: 'deploy' })).rejects.toMatchObject(REFUSED);
  await expect(ada.act('execution', earlier.id, 'retry')).rejects.toMatchObject(REFUSED);
  const [hers, his] = [await start(ada), await start(bob)];
  expect(await call(hers, 'flow.run', { flow: 'deploy', options: {} })).toMatchObject({ error: REFUSED });
  expect(await call(his, 'flow.run', { flow: 'deploy', options: {} })).toEqual({ deferred: true });
  for (const run of [hers, his]) await fail(run);
  const handlers = await workspace.store.read.executions.list({ where: { triggerType: ['failure'] }, limit: 9 });
  expect(handlers.map(({ triggerId }) => triggerId)).toEqual([his.id]);
});

test('a policy sees who, what, the old record and the time, and no credential', async () => {
  const { admin, ada } = await withPeople();
  await ada.save('setting', 's', { value: { size: 2, constructor: 1 } });
  const truths = [
    "identity.type == 'user' && identity.name == 'ada' && identity.user == 'ada' && identity.roles == ['ada']",
    "operation == 'update' && changed == ['value'] && record.project == 'default' && record.recordType == 'setting'",
    'record.value.size == old.value.size * 2 && record.value.?absent.orValue(1) == 1 && record.value.constructor == 1',
    "now - timestamp(record.createdAt) < duration('1h')",
  ];
  await admin.save('policy', 'seen', { types: ['setting'], rule: `!(${truths.join(' && ')})`, message: 'All seen' });
  await expect(ada.save('setting', 's', { value: { size: 4, constructor: 1 } })).rejects.toThrow('All seen');

  const masked = "record.values.token == '********' && input.?values.orValue('********') == '********'";
  await admin.save('policy', 'seen', { types: ['secret'], operations: ['create', 'clone'], rule: masked });
  await ada.save('secret', 'a', { kind: 'token', values: { token: 'a-token' } });
  await ada.act('secret', 'a', 'clone', { values: { token: 'another' } });
});

test('a policy that cannot be right is refused when it is saved', async () => {
  const { admin } = await withPeople();
  for (const [fields, message] of [
    [{ rule: 'record.value <=' }, 'rule: Unexpected token'],
    [{ rule: 'recrod.value <= 1' }, 'rule: Unknown variable: recrod'],
    [{ when: "identity.nmae == 'x'" }, 'when: No such key: nmae'],
    [{ rule: '1 + 1' }, 'rule: must give bool'],
    [{ types: ['settings'] }, /no type "settings".*setting/],
    [{ operations: ['read'] }, 'there is no operation "read"'],
    [{ approval: { users: ['ada'], approvers: 2 } }, 'approval.approvers: is more than'],
  ])
    await expect(admin.save('policy', 'p', { ...SMALL, ...fields })).rejects.toThrow(message);
});

test.for([
  ['record.absent == 1', 'No such key: absent'],
  ['record.name', 'it gave neither true nor false'],
  ["record.name.matches('^(a+)+$')", 'it took over 2 s'],
  [`[[1]]${'.map(a, a + a + a + a)'.repeat(16)}.size() == 1`, 'it makes more than 64 MB of texts and lists'],
])('a broken policy refuses, and asks nobody: %s', async ([rule, reason]) => {
  const { admin, ada } = await withPeople();
  await admin.save('policy', 'p', { ...SMALL, rule, approval: {} });
  const refusal = `The policy "p" is broken, so it refuses: ${reason}`;
  await expect(ada.save('setting', `${'a'.repeat(60)}!`, { value: 1 })).rejects.toThrow(refusal);
  expect(await admin.names('approval')).toEqual([]);
});

test('no policy or quota locks the administrator out, and whoever broke a policy can mend it', async () => {
  const { admin } = await withPeople();
  const keeper = await admin.user('keeper', [{ type: 'policy' }, { operation: 'read' }]);
  const all = { types: ['*'], operations: ['create', 'update', 'delete', 'token'], message: 'No' };
  await keeper.save('policy', 'broken', { ...all, rule: 'record.absent' });
  await expect(admin.save('setting', 's')).rejects.toThrow('is broken');
  await keeper.save('policy', 'broken', { rule: 'false' });
  await expect(keeper.save('policy', 'broken', { enabled: false })).rejects.toMatchObject(REFUSED);

  await admin.save('quota', 'none', { type: 'policy', per: 'workspace', limit: 0 });
  await admin.save('policy', 'asking', { ...all, rule: 'false', approval: {} });
  expect(await admin.act('user', admin.actor.name, 'token')).toHaveProperty('token');
  await admin.save('policy', 'asking', { enabled: false });
  await admin.remove('policy', 'broken');
  await admin.save('setting', 's');
});

test('to make or weaken a policy takes that right, and reading, in each project that it holds in', async () => {
  const { admin } = await withPeople();
  const local = await admin.user(
    'local',
    ['policy', 'quota', 'setting'].map((type) => ({ project: 'other', type })),
  );
  const own = { ...SMALL, project: 'other', projects: ['other'] };
  await admin.save('policy', 'global', { ...own, projects: null });
  await local.save('policy', 'own', own);
  for (const attempt of [
    () => local.save('policy', 'own', { projects: null }),
    () => local.save('policy', 'own', { types: ['secret'] }),
    () => local.save('policy', 'global', { projects: ['other'] }),
    () => local.remove('policy', 'global'),
    () => local.save('quota', 'q', { project: 'other', type: 'setting', per: 'user', limit: 0 }),
  ])
    await expect(attempt()).rejects.toThrow(/which holds in .* lacks the permission/);
});

test('a batch is held to the policies as it leaves them', async () => {
  const { admin, apply } = await withPeople();
  await admin.save('policy', 'small', SMALL);
  const relaxed = { kind: 'policy', name: 'small', spec: { ...SMALL, rule: 'record.value <= 20' } };
  const applied = await apply(admin, [{ kind: 'setting', name: 'big', spec: { value: 11 } }, relaxed]);
  expect(applied.map(({ result }) => result)).toEqual(['created', 'updated']);
});

test('with no policies, a change or a start evaluates nothing and reads none from the store', async () => {
  const { ada, workspace, start } = await withPeople();
  vi.useFakeTimers({ toFake: ['performance'] });
  try {
    await start(ada);
    const spies = [vi.spyOn(workspace.guardrails.expressions, 'run'), vi.spyOn(workspace.store.read.records, 'list')];
    await ada.save('setting', 's');
    await start(ada);
    for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  } finally {
    vi.useRealTimers();
  }
});
