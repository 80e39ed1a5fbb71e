import { expect, test } from 'vitest';
import { withPeople } from '../guardrails/guardrails.fixture.ts';

const KEY = '-----BEGIN PRIVATE KEY-----\nAAAA\n-----END PRIVATE KEY-----\n';

test("a secret's values lose what a file or a paste adds, and nothing that may be meant", async () => {
  const { admin } = await withPeople();
  const cases = [
    ['token', '\ufeff abc\u00a0\r\n', 'abc'],
    ['token', KEY, KEY],
    ['password', '\ufeff a b \r\n', ' a b '],
    ['text', ' a\r\n', ' a\r\n'],
    ['sshKey', `\ufeff${KEY.replaceAll('\n', '\r\n')}`, KEY],
    ['privateKey', KEY.trimEnd(), KEY],
  ];
  for (const [kind, given, kept] of cases) {
    await admin.save('secret', kind, { kind, values: { [kind]: given } });
    expect(await admin.act('secret', kind, 'reveal')).toEqual({ values: { [kind]: kept } });
  }
  const save = (kind, values) => admin.save('secret', 'bad', { kind, values });
  const account = (duration) => save('cloudAccount', { cloud: 'aws', accessKey: 'a', secretKey: 'b', duration });
  await expect(save('token', { token: '\n' })).rejects.toThrow('must not be empty');
  await expect(save('sshKey', { sshKey: 'ssh-ed25519 AAAA ada@home' })).rejects.toThrow('this is a public key');
  await expect(account(3600)).rejects.toThrow('needs a unit');
  await expect(account('5m')).rejects.toThrow('must be from 15m to 36h');
});

test('names, addresses, bytes and CEL give the clean result or name the slip', async () => {
  const { admin, workspace } = await withPeople();
  const user = await admin.save('user', 'cleo', { email: ' cleo@example.com\n', password: 'from a file\r\n' });
  expect(user.email).toBe('cleo@example.com');
  expect((await workspace.signIn.withPassword('Cleo ', 'from a file', '192.0.2.1')).actor.name).toBe('cleo');
  expect((await admin.save('file', 'f', { base64: 'aGVs\r\nbG8=\n' })).size).toBe(5);

  const policy = (rule) => admin.save('policy', 'p', { types: ['flow'], rule, message: 'No' });
  await expect(admin.save('user', 'cleo', { email: 'Cleo <c@example.com>' })).rejects.toThrow('one address alone');
  await expect(admin.save('setting', 'a\u200bb')).rejects.toThrow('invisible character');
  await expect(policy('record.name\u00a0== "a"')).rejects.toThrow('no-break space');
  await expect(policy('record.name == “a”')).rejects.toThrow('curly quotes');
  await expect(policy('record.a and record.b')).rejects.toThrow('CEL writes &&');
});

test('a host key that was entered by hand counts, or is refused', async () => {
  const { admin, workspace } = await withPeople();
  const key = 'ssh-ed25519 AAAA';
  await expect(admin.save('known_host', 'Web:22', { key })).rejects.toThrow('name it "web:22"');
  await admin.save('known_host', 'web', { key });
  const known = (port) => workspace.networkPolicy([]).rememberHostKey({ host: 'Web', port }, 'ssh-ed25519 BBBB');
  expect([await known(22), await known(2222)]).toEqual([key, 'ssh-ed25519 BBBB']);
});

test('a misspelt role or member is not reported as removed', async () => {
  const { admin, start } = await withPeople();
  await admin.save('team', 'ops', { members: ['ada'] });
  const { id } = await start(admin);
  await expect(admin.act('user', 'ada', 'remove-role', { name: 'Ada' })).rejects.toThrow('no role named "Ada"');
  await expect(admin.act('execution', id, 'remove-role', { name: 'Ada' })).rejects.toThrow('no role named "Ada"');
  await expect(admin.act('team', 'ops', 'remove-member', { name: 'Ada' })).rejects.toThrow('no user named "Ada"');

  await admin.save('role', 'café');
  await admin.act('user', 'ada', 'add-role', { name: 'cafe\u0301' });
  const { roles } = await admin.act('user', 'ada', 'remove-role', { name: 'cafe\u0301' });
  expect(roles).toEqual([{ name: 'ada', propagate: true }]);
});

test('a filter is read in any case and Unicode form, and a value that it cannot have is refused', async () => {
  const { admin, workspace, start } = await withPeople();
  const names = async (type, query) =>
    (await workspace.read(admin.actor, (scope) => workspace.resource(type).list(scope, query))).items.map(
      ({ name }) => name,
    );
  await admin.save('project', 'café');
  await admin.save('secret', 's', { kind: 'token', project: 'café' });
  await admin.save('connector', 'c', { type: 'REST' });
  await admin.save('user', 'bob', { enabled: false });
  const { createdAt } = await start(admin);
  const inZone = new Date(createdAt - 1000 + 7_200_000).toISOString().replace('Z', ' 02:00');

  expect(await names('secret', { project: 'cafe\u0301', kind: 'Token, text', deleted: 'False' })).toEqual(['s']);
  expect(await names('connector', { type: 'rest' })).toEqual(['c']);
  expect(await names('user', { enabled: 'FALSE' })).toEqual(['bob']);
  expect(await names('execution', { type: 'flow', createdAfter: inZone, createdBefore: '2999-01-01 8:15' })).toEqual([
    'job',
  ]);
  await expect(names('secret', { deleted: 'yes' })).rejects.toThrow('deleted must be true or false');
  await expect(names('object', { status: 'done' })).rejects.toThrow('status must be one of: PENDING');
  await expect(names('execution', { createdAfter: '2030-02-31' })).rejects.toThrow('must be a time such as');
});
