import { expect, onTestFinished, test } from 'vitest';
import { startSmtp } from '../../../../test/support/smtp.ts';
import { sharedGit } from '../../../git-sync/src/git-config/sync.fixture.ts';
import { tidy } from '../retention.ts';
import { mailApprovers } from './approval-mail.ts';
import { withPeople } from './guardrails.fixture.ts';

const { configured } = await sharedGit();

const DAY = 86_400_000;

/** `cleo` decides, and has no other right. */
async function asking(fields = {}, opened = undefined) {
  const people = await withPeople(opened);
  const cleo = await people.admin.user('cleo', []);
  const policy = { types: ['setting'], rule: 'false', message: 'Ask first', approval: { roles: ['cleo'] } };
  await people.admin.save('policy', 'ask', { ...policy, ...fields });
  return { ...people, cleo, approve: (id, as = cleo) => as.act('approval', id, 'approve') };
}

/** The id of the first approval that a request is held back for. */
async function held(request) {
  const error = await request.catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'ApprovalRequiredError' });
  return error.approvals[0];
}

test("a request waits, is asked only once, and is carried out as its requester's", async () => {
  const { admin, ada, bob, cleo, approve } = await asking();
  const id = await held(ada.save('setting', 's', { value: 1 }));
  expect(await held(ada.save('setting', 's', { value: 1 }))).toBe(id);
  expect(await admin.names('setting')).toEqual([]);
  expect(await cleo.get('approval', id)).toMatchObject({
    ...{ status: 'OPEN', description: 'ada asks to create the setting "s"', mayAnswer: true },
    values: { record: { value: 1 } },
  });
  await expect(bob.get('approval', id)).rejects.toThrow('may not read');
  await expect(approve(id, ada)).rejects.toThrow('Nobody decides on their own request');
  await expect(approve(id, admin)).rejects.toThrow('is for cleo to give');

  expect(await approve(id)).toMatchObject({ status: 'DONE', responses: [{ by: 'cleo' }] });
  expect(await ada.get('setting', 's')).toMatchObject({ value: 1, createdBy: { name: 'ada' } });
  await expect(approve(id)).rejects.toThrow('no longer open');
  await approve(await held(ada.remove('setting', 's')));
  expect(await admin.names('setting')).toEqual([]);
  expect(await held(ada.save('setting', 's', { value: 1 }))).not.toBe(id);
});

test('a run and an action are carried out too, after every policy has had all its approvers', async () => {
  const { admin, ada, bob, workspace, start, approve } = await asking({
    types: ['execution'],
    operations: ['create', 'cancel'],
  });
  const second = {
    types: ['execution'],
    rule: 'false',
    message: 'And them',
    approval: { users: ['bob', 'cleo'], approvers: 2 },
  };
  await admin.save('policy', 'second', second);
  const { approvals } = await start(ada, { input: { n: 1 } }).catch((error) => error);
  const runs = () => workspace.store.read.executions.list({ limit: 9 });

  expect(await approve(approvals[0])).toMatchObject({
    status: 'APPROVED',
    statusMessage: expect.stringContaining('And them'),
  });
  expect((await approve(approvals[1])).status).toBe('OPEN');
  await expect(approve(approvals[1])).rejects.toThrow('approved it already');
  expect(await runs()).toEqual([]);
  const { subject } = await approve(approvals[1], bob);
  expect(await ada.get('execution', subject.id)).toMatchObject({ input: { n: 1 }, createdBy: { name: 'ada' } });
  expect((await ada.get('approval', approvals[0])).status).toBe('DONE');

  await approve(await held(ada.act('execution', subject.id, 'cancel')));
  expect(await runs()).toMatchObject([{ status: 'ENDED_CANCELLED' }]);
});

test('an approval gives no right, and does not stand for a record that has changed since', async () => {
  const { admin, ada, bob, approve } = await asking({ rule: "identity.user == 'admin'" });
  await admin.save('setting', 's', { value: 0 });
  const [stale, lapsed] = [await held(ada.save('setting', 's', { value: 1 })), await held(bob.save('setting', 't'))];
  await admin.save('setting', 's', { value: 2 });
  await admin.save('user', 'bob', { roles: [] });

  expect(await approve(stale)).toMatchObject({ status: 'APPROVED', statusMessage: expect.any(String) });
  expect((await approve(lapsed)).statusMessage).toMatch('"bob" may not create');
  expect([await admin.names('setting'), (await admin.get('setting', 's')).value]).toEqual([['s'], 2]);
});

test('what was rejected, withdrawn or left too long is not carried out, and is removed in the end', async () => {
  const { admin, ada, cleo, workspace, approve } = await asking();
  const ids = [];
  for (const name of ['a', 'b', 'c']) ids.push(await held(ada.save('setting', name, { project: 'other' })));
  await cleo.act('approval', ids[0], 'reject', { comment: 'No' });
  await expect(cleo.act('approval', ids[1], 'withdraw')).rejects.toThrow('Only "ada"');
  await ada.act('approval', ids[1], 'withdraw');
  const tidyAfter = (days) => tidy(workspace, { executionsMs: DAY, auditMs: DAY }, { now: Date.now() + days * DAY });
  await tidyAfter(8);

  for (const [index, status] of ['REJECTED', 'WITHDRAWN', 'EXPIRED'].entries())
    await expect(approve(ids[index])).rejects.toThrow(`it is ${status}`);
  await admin.remove('project', 'other');
  await tidyAfter(38);
  expect([await admin.names('setting'), await admin.names('approval')]).toEqual([[], []]);
});

test('a credential in a request is never shown or stored plain, and one to reveal must be asked for again', async () => {
  const { ada, cleo, workspace, approve } = await asking({ types: ['secret'], operations: ['create', 'reveal'] });
  const values = { token: 'a-very-secret-token' };
  const id = await held(ada.save('secret', 'key', { kind: 'token', values }));
  const seen = [await workspace.store.read.records.list({}), await cleo.get('approval', id)];
  expect(JSON.stringify(seen)).not.toContain(values.token);
  await approve(id);

  const reveal = () => ada.act('secret', 'key', 'reveal');
  expect(await approve(await held(reveal()))).toMatchObject({ status: 'APPROVED', isAutomatic: false });
  expect(await reveal()).toEqual({ values });
  await held(reveal());
});

test('a batch, a flow and a Git sync pass when they ask again, and a dry run asks nobody', async () => {
  const server = await configured({ 'settings/yes.json': '1', 'settings/no.json': '1' });
  const { admin, ada, cleo, apply, start, call, approve } = await asking({}, server);
  const documents = [{ kind: 'setting', name: 'applied', spec: {} }];
  expect((await apply(ada, documents, { isDryRun: true }))[0].error.message).toMatch('would need approval');
  expect(await admin.names('approval')).toEqual([]);
  await approve((await apply(ada, documents))[0].error.approvals[0]);
  expect(await admin.names('setting')).toEqual([]);
  expect(await apply(ada, documents)).toMatchObject([{ result: 'created' }]);

  const idIn = ({ message }) => /approval ([\w-]{36})/.exec(message)[1];
  const saving = async (as) => call(await start(as), 'record.save', { type: 'setting', name: 'saved', fields: {} });
  const id = idIn((await saving(ada)).error);
  const approving = { type: 'approval', name: id, action: 'approve', input: {} };
  expect((await call(await start(admin), 'record.action', approving)).error.message).toMatch('Only a user');
  await approve(id);
  expect(await saving(admin)).toHaveProperty('error');
  expect(await saving(ada)).toHaveProperty('value');

  const { errors } = await server.sync();
  const of = (file) => idIn(errors.find((error) => error.file === `settings/${file}.json`));
  await approve(of('yes'));
  await cleo.act('approval', of('no'), 'reject');
  expect((await server.sync()).errors).toMatchObject([{ message: expect.stringContaining('was rejected') }]);
  expect(await admin.names('setting')).toEqual(['applied', 'saved', 'yes']);
});

test('with nobody named it is for whoever may update approvals and read the record, which a requester sees only if they may', async () => {
  const { admin, approve } = await asking({ operations: ['update'], approval: {} });
  await admin.save('setting', 's', { value: 'private' });
  const blind = await admin.user('blind', [{ type: 'setting', operation: 'update' }]);
  const clerk = await admin.user('clerk', [{ type: 'approval' }]);
  const id = await held(blind.save('setting', 's', { description: 'Changed' }));

  for (const reader of [blind, clerk]) expect((await reader.get('approval', id)).values).toBeNull();
  await expect(approve(id, clerk)).rejects.toThrow('read on setting');
  expect(await approve(id, admin)).toMatchObject({ status: 'DONE', values: { old: { value: 'private' } } });
});

test('those who can decide get one mail, with no values, and a mail that fails is logged', async () => {
  const { admin, ada, workspace } = await asking({ approval: { users: ['ada'], roles: ['cleo'] } });
  const smtp = await startSmtp({ users: { stepwell: 'mail-password' } });
  onTestFinished(smtp.stop);
  onTestFinished(mailApprovers(workspace));
  for (const name of ['ada', 'bob', 'cleo']) await admin.save('user', name, { email: `${name}@example.test` });
  await admin.save('secret', 'key', { kind: 'token', values: { token: 'mail-password' } });
  const input = { ...smtp.address, from: 'stepwell@example.test', username: 'stepwell', password: '{{secret:key}}' };
  await admin.save('connector', 'mail', { type: 'SMTP', input });
  const request = () => held(ada.save('setting', 's', { value: 'private' }));
  const [id] = [await request(), await request()];
  await expect.poll(() => smtp.mails).toHaveLength(1);

  await admin.save('secret', 'key', { values: { token: 'wrong-password' } });
  const failing = await held(ada.save('setting', 't'));
  await expect.poll(() => admin.logged.map(([{ approval }]) => approval).filter(Boolean)).toEqual([failing]);
  expect(smtp.mails).toMatchObject([
    { envelope: { to: ['cleo@example.test'] }, subject: 'ada asks to create the setting "s"' },
  ]);
  expect(smtp.mails[0].text).toContain(`/approvals/${id}`);
  expect(smtp.mails[0].raw).not.toContain('private');
});
