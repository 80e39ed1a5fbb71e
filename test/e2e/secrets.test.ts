import { beforeAll, describe, expect, test, vi } from 'vitest';
import { uniqueName } from '../support/api.ts';
import { temporaryFolder } from '../support/command.ts';
import { filesHolding } from '../support/files-in.ts';
import { motoServer, startMoto } from '../support/moto.ts';
import { sharedServer } from '../support/stepwell.ts';
import { lacks } from '../support/system-packages.ts';
import { sharedTarget } from '../support/target.ts';
import { startVault, vaultProgram } from '../support/vault.ts';

const server = sharedServer({ args: ['--log-level', 'debug'], env: { AWS_EC2_METADATA_DISABLED: 'true' } });
const target = sharedTarget();

const saveToken = (name, token, more) => server.save('secret', name, { kind: 'token', values: { token }, ...more });
const refusalOf = (call) =>
  server.output(`return ${call}.then(() => 'done', (error) => error.name + ': ' + error.message)`);

test('a planted value reaches its target, and is in no reply, log, export or file, however it is encoded', async () => {
  const value = 'pl@nted "s3cret"/+&=value';
  const inline = 'inline-connector-password';
  await saveToken('planted', value);
  await saveToken('planted-url', `${target.url}/hooks/T0123456789/url-secret-path?fail=9&status=500&echo`);
  await server.save('connector', 'planted', {
    type: 'REST',
    input: { url: target.url, auth: { type: 'basic', username: 'me', password: inline } },
  });
  const child = await server.flow(
    `return self.task('REST', { url: '${target.url}/planted-child?echo', headers: { 'x-key': input.key } })`,
  );
  const { id, output } = await server.run(`const key = sw.secret('planted');
    const url = '${target.url}/planted?echo';
    const calls = [
      { url, auth: { type: 'bearer', token: key } },
      { url, auth: { type: 'basic', username: 'someone', password: key } },
      { url, query: { key } },
      { url, json: { nested: [{ text: \`<\${key}>\` }] } },
      { url, form: { key } },
      { url, headers: { 'x-key': key }, saveAs: 'echoed.json' },
      { url: url + '&fail=99', headers: { 'x-key': key } },
      { url: sw.secret('planted-url') },
      { url: key },
      { connector: 'planted', url: '/planted-connector?echo' },
    ];
    const results = [];
    for (const call of calls) results.push(await self.task('REST', call, { retry: { tries: 2, delay: '1ms' } }).catch((error) => [error.message, error.output]));
    results.push(await self.flow('${child}', { key }), await system.file('echoed.json').readText(), key);
    self.log(results);
    await system.setting('results').save({ value: results });
    return results;`);

  expect(target.callsTo('/planted')[0].headers.authorization).toBe(`Bearer ${value}`);
  expect(target.callsTo('/planted-child')[0].headers['x-key']).toBe(value);
  expect(target.callsTo('/planted-connector')[0].headers.authorization).toBe(`Basic ${btoa(`me:${inline}`)}`);
  expect(output[0].json.headers.authorization).toBe('Bearer ********');
  expect(output.at(-1)).toBe('{{secret:planted}}');

  const exported = temporaryFolder();
  expect((await server.command(['export', exported, '--project', 'default'])).code).toBe(0);
  const { tags } = await (await fetch(`${server.url}/openapi.json`)).json();
  const paths = [
    ...tags.map(({ name }) => `/${name}`),
    '/audit',
    `/execution/${id}/logs?children=true`,
    '/file/echoed.json/content',
  ];
  const replies = JSON.stringify([await Promise.all(paths.map(server.get)), server.printed]);
  const forms = [
    's3cret',
    'url-secret-path',
    inline,
    ...[value, `someone:${value}`, `me:${inline}`].map((text) => btoa(text).slice(4, -4)),
    server.token,
  ];
  expect(forms.filter((form) => replies.includes(form))).toEqual([]);
  expect([...filesHolding(server.data, forms), ...filesHolding(exported, forms)]).toEqual([]);
  expect((await server.get('/audit?action=use&type=secret&name=planted')).items.length).toBeGreaterThan(5);
});

test("text that looks like a reference stays text, even another execution's genuine one", async () => {
  await saveToken('wanted', 'wanted-value');
  const genuine = await server.output("return btoa(sw.secret('wanted'))");
  const texts = ['{{secret:wanted}}', `{{secret:wanted::${'0'.repeat(32)}}}`, atob(genuine)];
  await server.output(`await self.task('REST', { url: '${target.url}/looks-like', json: input })`, texts);

  expect(JSON.parse(target.callsTo('/looks-like')[0].body)).toEqual(texts);
});

test('allowedHosts holds for the URL, a proxy and a connector', async () => {
  await saveToken('limited', 'limited-value', { allowedHosts: ['localhost', '*.example.test'] });
  await server.save('connector', 'limited', {
    type: 'REST',
    input: { url: target.url, headers: { 'x-key': '{{secret:limited}}' } },
  });
  const send = (more) =>
    refusalOf(
      `self.task('REST', { url: 'http://localhost:${target.port}/limited', headers: { k: sw.secret('limited') }, ${more} })`,
    );
  const refused = expect.stringMatching(/^PermissionDeniedError: The secret "limited" may not be sent to 127.0.0.1/);

  expect([await send(''), await send(`url: '${target.url}/limited'`), await send(`proxy: '${target.url}'`)]).toEqual([
    'done',
    refused,
    refused,
  ]);
  expect(await refusalOf("self.connect('limited', { url: '/limited' })")).toEqual(refused);
  expect(target.count('/limited')).toBe(1);
});

test('a limited value does not come back as a host name, a file name or a piece of an error', async () => {
  await saveToken('guarded', 'Guarded0Head/Guarded0Tail', { allowedHosts: ['localhost'] });
  await server.save('connector', 'guarded', {
    type: 'REST',
    input: { url: `http://localhost:${target.port}`, headers: { 'x-key': '{{secret:guarded}}' } },
  });
  const output = await server.output(`const value = sw.secret('guarded');
    const url = 'http://localhost:${target.port}/guarded';
    const calls = [
      self.task('REST', { url: 'http://' + value }),
      self.task('REST', { url, method: 'POST', file: 'x'.repeat(280) + value }),
      self.task('REST', { url, ['x'.repeat(15_950) + value]: 1 }),
      self.task('REST', { url, saveAs: 'copy of ' + value }),
    ];
    return Promise.all(calls.map((call) => call.then(({ file }) => file.name, (error) => error.message)))`);

  expect(output).toEqual([
    expect.stringContaining('may not be sent to ********'),
    expect.stringContaining('********…'),
    expect.stringContaining('********…'),
    'copy of ********',
  ]);
  const seen = [output, await server.get('/file'), await server.get('/audit'), await server.get('/execution')];
  expect(JSON.stringify(seen)).not.toMatch(/guarded0/i);
});

test('a very long value, or a key file that is not quite JSON, holds no task up', async () => {
  await saveToken('long', 'Long'.repeat(20_000));
  await saveToken('mangled', '{ "private_key": "first line\nsecond line" }');
  const send = (name) => `self.task('REST', { url: '${target.url}/odd', method: 'POST', text: sw.secret('${name}') })`;

  expect(await refusalOf(`Promise.all([${send('long')}, ${send('mangled')}])`)).toBe('done');
});

test('a secret is checked by its kind, reads masked, is copied with changes, and keeps its kind', async () => {
  const login = { kind: 'usernamePassword', values: { username: 'me', password: 'first password' } };
  const saved = await server.save('secret', 'login', login);
  const refusal = async (...request) => (await server.request(...request)).body.detail;

  expect(saved.values).toEqual({ username: '********', password: '********' });
  expect(await server.save('secret', 'login', saved)).toEqual(saved);
  await server.post('/secret/login/clone', { name: 'login-2', values: { username: 'you' } });
  expect((await server.post('/secret/login-2/reveal')).values).toEqual({ username: 'you', password: 'first password' });
  expect((await server.get('/audit?action=reveal')).items).toMatchObject([
    { name: 'login-2', actor: { name: 'admin' } },
  ]);
  expect(await refusal('PUT', '/secret/bad', { kind: 'usernamePassword', values: { username: 'me' } })).toMatch(
    /values.password: is required/,
  );
  expect(await refusal('PUT', '/secret/bad', { kind: 'sshKey', values: { sshKey: 'ssh-rsa AAAA' } })).toMatch(
    /must be PEM/,
  );
  expect(await refusal('PUT', '/secret/login', { kind: 'token', values: { token: 'x' } })).toMatch(
    /kind cannot change/,
  );
  expect(await refusal('POST', '/secret/login/clone', { kind: 'password' })).toMatch(/kind cannot change/);
  expect(await refusalOf("system.secret('login').action('reveal')")).toMatch(/^PermissionDeniedError: A flow may not/);
  expect(await refusalOf(`self.task('REST', { url: sw.secret('login', 'pasword') })`)).toMatch(
    /no field "pasword". It has: username, password/,
  );
});

test("a connector's input can be overridden, but its credentials go nowhere else; using it takes no right to its secrets", async () => {
  await saveToken('behind', 'behind-value');
  await server.save('connector', 'api', {
    type: 'REST',
    input: { url: `${target.url}/v2`, auth: { type: 'bearer', token: '{{secret:behind}}' } },
  });
  await server.save('connector', 'shell', {
    type: 'SSH',
    input: { host: '127.0.0.1', port: target.port, username: 'me', password: 'shell password' },
  });
  const user = await server.user([{ type: 'flow' }, { type: 'execution' }, { type: 'connector', operation: 'use' }]);

  expect(await user.output("return (await self.connect('api', { url: '/items', query: { n: 4 } })).json.n")).toBe(5);
  expect(target.callsTo('/v2/items')[0].headers.authorization).toBe('Bearer behind-value');
  expect(await refusalOf(`self.connect('api', { url: 'http://localhost:${target.port}/v2' })`)).toMatch(
    /same scheme, host and port/,
  );
  expect(await refusalOf(`self.connect('api', { proxy: '${target.url}' })`)).toMatch(/cannot change proxy/);
  expect(await refusalOf("self.connect('api', { tls: { verify: false } })")).toMatch(/cannot change tls.verify/);
  expect(await refusalOf("self.connect('shell', { script: 'true', host: 'localhost' })")).toMatch(/cannot change host/);
  const cloud = {
    service: 'sts',
    region: 'eu-west-1',
    credentials: { accessKey: 'example-id', secretKey: 'example-key' },
  };
  await server.save('connector', 'cloud', { type: 'AWS', input: { ...cloud, endpoint: target.url } });
  expect(
    await refusalOf("self.connect('cloud', { operation: 'GetCallerIdentity', endpoint: 'http://localhost:1' })"),
  ).toMatch(/cannot change endpoint/);
  expect((await server.request('DELETE', '/secret/behind')).body.detail).toMatch(/needed by the connector "api"/);
  expect((await server.get('/connector/shell')).input.password).toBe('********');
});

describe.skipIf(lacks(vaultProgram, 'vault'))('a secret in Vault', () => {
  let vault;
  const put = (path, data) => vault.write(`secret/data/${path}`, { data });
  const saveIn = (name, kind, place) =>
    server.save('secret', name, { kind, vault: { url: vault.url, ca: vault.ca, token: 'vault', ...place } });
  const tokenWith = async (policy) =>
    (await vault.write('auth/token/create', { policies: [policy] })).auth.client_token;

  /** The values, or why there are none. */
  async function reveal(place, kind = 'password') {
    const { name } = await saveIn(uniqueName('in-vault'), kind, place);
    const { body } = await server.request('POST', `/secret/${name}/reveal`);
    return body.values ?? body.detail;
  }

  beforeAll(async () => {
    vault = await startVault();
    await vault.write('sys/policy/reader', { policy: 'path "*" { capabilities = ["read"] }' });
    await saveToken('vault', await tokenWith('reader'));
    await put('team/db', { password: 'from-vault' });
    return vault.stop;
  });

  test('is read at each use, and masked', async () => {
    await saveIn('in-vault', 'password', { path: 'rotated' });
    for (const password of ['first-from-vault', 'second-from-vault']) {
      await put('rotated', { password, note: `note-${password}` });
      const { json } = await server.output(`return self.task('REST', { url: '${target.url}/vault?echo',
        text: sw.secret('in-vault') + ' ' + sw.secret('in-vault', 'note') })`);
      expect(target.callsTo('/vault').at(-1).body).toBe(`${password} note-${password}`);
      expect(json.body).toBe('******** ********');
    }
    expect(await reveal({ path: 'rotated', version: 1 })).toMatchObject({ password: 'first-from-vault' });
    expect(filesHolding(server.data, ['first-from-vault', 'second-from-vault'])).toEqual([]);
  });

  test('is found below any mount and name', async () => {
    await vault.write('sys/mounts/teams/web', { type: 'kv-v2' });
    // A new engine takes a moment to set itself up.
    await vi.waitFor(() => vault.write('teams/web/data/a%20b/%C3%BC%3F%23', { data: { password: 'odd' } }), 30_000);

    expect(await reveal({ url: `${vault.url}/`, mount: '/teams/web/', path: '/a b/ü?#' })).toEqual({ password: 'odd' });
  });

  test('is cleaned as a value that is saved here, and keeps its other fields', async () => {
    await put('from-files', {
      token: 'from-a-file\n',
      sshKey: '-----BEGIN KEY-----\r\nAAAA\r\n-----END KEY-----',
      password: 123456,
      username: null,
    });

    expect(await reveal({ path: 'from-files' }, 'bearerToken')).toMatchObject({
      token: 'from-a-file',
      password: 123456,
    });
    expect((await reveal({ path: 'from-files' }, 'sshKey')).sshKey).toBe(
      '-----BEGIN KEY-----\nAAAA\n-----END KEY-----\n',
    );
    const login = await reveal({ path: 'from-files' });
    expect([login.password, login.username]).toEqual(['123456', undefined]);
  });

  test('guards a webhook with its user name too, and never with an empty password', async () => {
    const flow = await server.flow('return 1');
    async function guardedBy(name, entry) {
      await put(name, entry);
      await saveIn(name, 'usernamePassword', { path: name });
      const { path } = await server.save('webhook', name, { flow, auth: { type: 'basic', secret: name } });
      return async (login) =>
        (await fetch(server.url + path, { headers: { authorization: `Basic ${btoa(login)}` } })).status;
    }
    const call = await guardedBy('hook', { username: 'ci', password: 'hook-password' });
    const callEmpty = await guardedBy('empty-hook', { username: 'ci', password: '' });

    expect([await call('ci:hook-password'), await call('other:hook-password'), await call('ci:no')]).toEqual([
      200, 401, 401,
    ]);
    expect(await callEmpty('ci:')).toBe(503);
  });

  test('can be a cloud account, but cannot name another to sign for it', async () => {
    await put('azure', { cloud: 'azure', tenantId: 't', clientId: 'c', clientSecret: 'azure-secret' });
    await put('role', { cloud: 'aws', roleArn: 'arn:aws:iam::1:role/r', via: 'another', sts: target.url });
    for (const path of ['azure', 'role']) await saveIn(`vault-${path}`, 'cloudAccount', { path });

    expect((await server.post('/secret/vault-azure/session-keys'))._env.AZURE_CLIENT_SECRET).toBe('azure-secret');
    expect((await server.request('POST', '/secret/vault-role/session-keys')).body.detail).toMatch(
      /cannot take via from Vault/,
    );
  });

  test('names the cause when it cannot be read', async () => {
    await put('deleted', { password: 'gone' });
    await vault.write('secret/delete/deleted', { versions: [1] });
    await vault.write('sys/mounts/old', { type: 'kv' });
    await vault.write('old/team/db', { password: 'in-version-1' });
    await saveToken('vault-wrong', 'wrong');
    await saveToken('vault-weak', await tokenWith('default'));
    await saveToken('vault-elsewhere', 'limited', { allowedHosts: ['localhost'] });

    for (const [place, cause] of [
      [{ path: 'team/gone' }, 'Vault has no entry secret/team/gone'],
      [{ version: 9 }, 'Vault has no version 9 of secret/team/db'],
      [{ path: 'deleted' }, 'Version 1 of secret/deleted is deleted'],
      [{ mount: 'sceret' }, 'Vault has no engine at sceret'],
      [{ mount: 'secret/team', path: 'db' }, 'secret/team is a folder in an engine'],
      [{ mount: 'old' }, 'its engine is not KV version 2'],
      [{ url: `${vault.url}/v1` }, 'does not end in /v1'],
      [{ url: `${vault.url}/ui/vault/secrets` }, "vault.url must be the server's address"],
      [{ url: vault.url.replace('https', 'http') }, "vault.url must be the server's address, such as https://"],
      [{ ca: undefined }, 'vault.ca'],
      [{ ca: 'ca.pem' }, 'vault.ca must be PEM text'],
      [{ token: 'vault-wrong' }, 'The Vault token is wrong'],
      [{ token: 'vault-weak' }, 'needs a policy to read secret/data/team/db'],
      [{ token: 'vault-elsewhere' }, 'may not be sent to 127.0.0.1'],
    ])
      expect.soft(await reveal({ path: 'team/db', ...place })).toContain(cause);
  });

  test('holds a task up only while Vault is sealed', async () => {
    await saveIn('sealed', 'password', { path: 'team/db' });
    const use = (options) =>
      `self.task('REST', { url: '${target.url}/sealed', text: sw.secret('sealed') }, ${options})`;
    await vault.write('sys/seal');
    expect(await refusalOf(use('{ retry: { tries: 2, delay: "1ms" } }'))).toMatch(/Vault is sealed/);
    expect((await server.get('/execution?type=TASK&limit=1')).items[0].attempt).toBe(2);

    await vault.unseal();
    await expect.poll(() => reveal({ path: 'team/db' })).toEqual({ password: 'from-vault' });
  });
});

test('accounts of Azure and GCP give their static credentials with the variables for them', async () => {
  const certificate = '-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----';
  const serviceAccount = { type: 'service_account', private_key: 'key' };
  await server.save('secret', 'azure', {
    kind: 'cloudAccount',
    values: { cloud: 'azure', tenantId: 't', clientId: 'c', clientCertificate: certificate },
  });
  await server.save('secret', 'gcp', { kind: 'cloudAccount', values: { cloud: 'gcp', serviceAccount } });

  expect(await server.post('/secret/azure/session-keys')).toMatchObject({
    _env: { AZURE_TENANT_ID: 't', AZURE_CERTIFICATE_PATH: `${certificate}\n` },
    _envAsFiles: expect.arrayContaining(['AZURE_CERTIFICATE_PATH']),
  });
  expect(await server.post('/secret/gcp/session-keys')).toMatchObject({
    _env: { GOOGLE_APPLICATION_CREDENTIALS: JSON.stringify(serviceAccount) },
    _envAsFiles: ['GOOGLE_APPLICATION_CREDENTIALS'],
  });
  expect((await server.request('POST', '/secret/gcp/reveal')).status).toBe(403);
  expect((await server.request('POST', '/secret/planted/session-keys')).body.detail).toMatch(/only a cloudAccount/);
});

describe.skipIf(lacks(motoServer, 'moto[server] from PyPI'))('an AWS account', () => {
  let moto;
  const ROLE = 'arn:aws:iam::210987654321:role/deployer';
  const save = (name, values) =>
    server.save('secret', name, {
      kind: 'cloudAccount',
      values: { cloud: 'aws', sts: moto.endpoint, region: 'eu-west-1', ...values },
    });

  beforeAll(async () => {
    moto = await startMoto();
    await save('aws', { accessKey: 'AKIALONGLIVED', secretKey: 'long-lived-secret' });
    await save('aws-role', { roleArn: ROLE, externalId: 'external' });
    return moto.stop;
  });

  test('gives a session, never its own keys', async () => {
    const session = await server.post('/secret/aws/session-keys', { duration: '2h' });

    expect(session).toMatchObject({
      cloud: 'aws',
      _env: { AWS_SESSION_TOKEN: session.sessionToken, AWS_REGION: 'eu-west-1' },
    });
    expect(Date.parse(session.expiresAt) - Date.now()).toBeGreaterThan(7000_000);
    expect(JSON.stringify(session)).not.toMatch(/long-?lived/i);
    expect((await server.request('POST', '/secret/aws/reveal')).body.detail).toMatch(/never revealed/);
  });

  test('assumes a role by way of a second account, for a caller and for a task', async () => {
    const whoAmI = (credentials) =>
      server.output(`const { result } = await self.task('AWS', {
        service: 'sts', operation: 'GetCallerIdentity', endpoint: '${moto.endpoint}', region: 'eu-west-1', credentials: ${credentials} });
        return result.Arn`);
    expect((await server.request('POST', '/secret/aws-role/session-keys')).body.detail).toMatch(/has no keys/);

    const { accessKey, secretKey, sessionToken } = await server.post('/secret/aws-role/session-keys', {
      via: 'aws',
      purpose: 'stack deploy',
    });
    expect(await whoAmI(JSON.stringify({ accessKey, secretKey, sessionToken }))).toBe(
      'arn:aws:sts::210987654321:assumed-role/deployer/stepwell-stack-deploy',
    );
    await save('aws-role', { roleArn: ROLE, via: 'aws' });
    expect(await whoAmI("sw.secret('aws-role')")).toMatch(/assumed-role\/deployer\//);
  });
});
