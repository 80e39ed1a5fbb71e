import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { flowWith, uniqueName } from '../support/api.ts';
import { temporaryFolder } from '../support/command.ts';
import { sharedServer } from '../support/stepwell.ts';
import { lacks } from '../support/system-packages.ts';
import { onTerminal, SCRIPT } from '../support/terminal.ts';

const server = sharedServer();
const wordsOf = (line) => (Array.isArray(line) ? line : line.split(' '));

/** What a command that must succeed prints. */
async function printed(line, options) {
  const { code, stdout, stderr } = await server.command(wordsOf(line), options);
  if (code !== 0) throw new Error(`${line} ended with ${code}: ${stderr}`);
  return stdout;
}
const json = async (line, options) => JSON.parse(await printed([...wordsOf(line), '-o', 'json'], options));

/** The error of a command that must fail and print no result. */
async function refusal(line, options) {
  const { code, stdout, stderr } = await server.command(wordsOf(line), options);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  return stderr;
}
const setting = (name, value) => `kind: setting\nname: ${name}\nspec:\n  value: ${value}\n`;

describe('create and update', () => {
  test('a value stays what was meant', async () => {
    expect(await printed('create setting team/report --set value=08:15')).toBe('Created the setting "team/report"\n');
    expect(await printed('get setting team/report --field value')).toBe('08:15\n');
    await printed('create user ada --set password=12345678 --set roles=administrator --set enabled=yes');
    expect((await server.post('/session', { name: 'ada', password: '12345678' })).roles).toMatchObject([
      { name: 'administrator' },
    ]);
    await printed('create secret pin --set kind=password --set values.password=@- --set values.username=1234', {
      input: '0042\r\n',
    });
    expect(await json('action secret pin reveal')).toEqual({ values: { password: '0042', username: '1234' } });
  });

  test("a connector's input is typed by its task, and a path changes only its part", async () => {
    await printed('create connector web --set input.host=web.example --set input.password=12345678 --set type=ssh');
    const { input } = await json('update connector web --set input.port=2222 --set input.username=1000');
    expect(input).toEqual({ host: 'web.example', password: '********', port: 2222, username: '1000' });
    const copy = await json('action connector web clone --set name=web-2 --set input.port=22');
    expect(copy).toMatchObject({ name: 'web-2', input: { ...input, port: 22 } });
  });

  test('a refusal has a line for each issue', async () => {
    expect((await refusal('create user bob --set emial=x --set password=1')).split('\n')).toEqual([
      'Error: The user is not valid:',
      '  password: must be at least 8 characters long',
      '  emial: is not a known field (did you mean "email"?)',
      '',
    ]);
  });

  test.each([
    ['list flwo', 'There is no type "flwo" (did you mean "flow"?)'],
    ['get flow absent', 'There is no flow named "absent"'],
    ['get flow .', '"." is not a name'],
    ['create execution x', 'changes only through actions'],
    ['action user admin tokne', 'did you mean "token"?'],
    ['list flows --filter colour=red', 'There is no filter "colour"'],
    ['list flows -o xml', 'Allowed choices are text, json, yaml'],
    ['list flows --token wrong', 'The token is not valid'],
  ])('%s is refused', async (line, message) => {
    expect(await refusal(line)).toContain(message);
  });
});

describe('list and get', () => {
  test("every type is known, also by a plural with dashes, and by the server's word alone", async () => {
    const { tags } = await server.get('/openapi.json');
    const { items } = await json('types');
    expect(tags).toEqual(expect.arrayContaining(items));
    expect(items.map(({ name }) => name)).toEqual(expect.arrayContaining(['known_host', 'execution', 'webhook']));
    expect(await json('list known-hosts')).toEqual({ items: [], next: null });
    const { actions } = await json('types Files');
    expect(actions.map(({ name }) => name).sort()).toEqual(['access', 'clone', 'restore']);
    expect(await printed('types secret')).toMatch(/^kind +string, required .*One of: password/m);
  });

  test('a list is filtered, sorted and read across pages', async () => {
    const resources = Array.from({ length: 1003 }, (_, value) => ({
      kind: 'setting',
      name: `many-${1000 + value}`,
      spec: { value },
    }));
    await server.post('/apply', { resources });
    expect((await json('list settings -f prefix=many- --all')).items.map(({ value }) => value)).toEqual([
      ...resources.keys(),
    ]);

    const first = await server.command(wordsOf('list settings -f prefix=many- --sort -name -n 2 --columns name,value'));
    expect(first.stdout).toBe('NAME       VALUE\nmany-2002  1002\nmany-2001  1001\n');
    expect(first.stderr).toContain('These are the first 2');
    const { next } = await json('list settings -f prefix=many- -n 2');
    expect((await json(`list settings -f prefix=many- -n 1 --after ${next}`)).items[0].value).toBe(2);
  });

  test('what get prints as YAML is applied with no change', async () => {
    const script = `import { n } from './lib.ts';\r\nexport default async () => n;\n\n`;
    const records = {
      flow: { script, path: 'a.ts', modules: { 'lib.ts': 'export const n = 1;' }, concurrency: 2 },
      setting: { value: { at: '08:15', no: 'no', id: '9007199254740993', text: ' a\n\x1b\n\n' } },
      secret: { kind: 'usernamePassword', values: { username: 'ada', password: 'hunter2' } },
      connector: { type: 'SSH', input: { host: 'web.example', password: 'hunter2' } },
      user: { password: 'long enough', roles: ['administrator'] },
      role: { permissions: [{ type: 'flow' }] },
      file: { text: 'content' },
      project: { description: 'Two\nlines' },
    };
    const files = {};
    for (const [type, fields] of Object.entries(records)) {
      await server.save(type, 'again', fields);
      files[`${type}.yaml`] = await printed(`get ${type} again -o yaml`);
    }
    expect(parse(files['setting.yaml'])).toEqual({
      kind: 'setting',
      name: 'again',
      description: '',
      project: 'default',
      spec: records.setting,
    });
    expect(Object.values(files).join()).not.toContain('hunter2');
    const { items } = await json(['apply', '-f', temporaryFolder(files)]);
    expect(items.map(({ result }) => result)).toEqual(Object.keys(records).map(() => 'unchanged'));

    const all = await printed('apply -f -', { input: await printed('get users -o yaml') });
    expect(all).toMatch(/^(user \S+: unchanged\n){2,}$/);
  });

  test('records that are closed to edits apply as they were read, and in no other way', async () => {
    const input = await printed('get roles -o yaml');
    expect(await printed('apply -f -', { input })).toMatch(/^(role \S+: unchanged\n){2,}$/);
    const edited = input.replace('- {}', '- type: flow');
    expect(await refusal('apply -f -', { input: edited })).toContain('"administrator" cannot be changed');
    expect(await refusal('apply -f -', { input: 'kind: role\nname: webhook' })).toContain('read-only bundle');
    const { token } = await server.user([]);
    expect(await refusal(['apply', '-f', '-', '--token', token], { input })).toContain('may not update');
  });

  test("a record's text cannot drive the terminal", async () => {
    const hostile = 'a\x1b]0;title\x07\x9b2J\u202eb';
    await server.save('setting', 'hostile', { description: hostile, value: { [hostile]: hostile } });
    const lines = ['get setting hostile', 'get setting hostile --field description', 'list settings -f name=hostile'];
    for (const line of [...lines, 'get setting hostile -o yaml', 'api /setting/hostile']) {
      const text = await printed(line);
      expect(text).toContain('title');
      expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    }
    expect((await json('get setting hostile')).description).toBe(hostile);
  });
});

describe('apply', () => {
  test('reads files, folders and standard input, however they were saved', async () => {
    const cwd = temporaryFolder({
      'records/a.YML': Buffer.from(
        `\ufeff${setting('a', 1)}---\n${setting('b', 2)}`.replaceAll('\n', '\r\n'),
        'utf16le',
      ),
      'records/deeper/c.json': '[{"kind": "setting", "name": "c"}]',
      'records/.github/ci.yaml': 'on: push',
      'records/package.json': '{"version": "1"}',
      'records/notes.md': '# Notes',
      'd.txt': setting('d', 4),
    });
    const lines = await printed('apply -f records -f d.txt -f records/a.YML -f -', { cwd, input: setting('e', 5) });
    expect(lines).toBe([...'abcde'].map((name) => `setting ${name}: created\n`).join(''));
    expect((await server.get('/setting/b')).value).toBe(2);
  });

  test('a dry run shows the difference but no secret, and changes nothing', async () => {
    await server.save('setting', 'limits', { value: { cpu: 1, memory: 2 } });
    await server.save('secret', 'key', { kind: 'token', values: { token: 'old-value' } });
    const secret = 'kind: secret\nname: key\nspec: { kind: token, values: { token: new-value } }\n';
    const input = [setting('limits', '{ cpu: 1, memory: 4 }'), setting('fresh', 1), secret].join('---\n');
    expect((await printed('apply -f - --dry-run', { input })).split('\n')).toEqual([
      'setting limits: would be updated',
      '    value:',
      '      cpu: 1',
      '  -   memory: 2',
      '  +   memory: 4',
      'setting fresh: would be created',
      'secret key: would be updated',
      '  ~ values: changes, but its value is not shown',
      'This was a dry run. Nothing was changed',
      '',
    ]);
    expect((await server.get('/setting/limits')).version).toBe(1);
    expect((await server.request('GET', '/setting/fresh')).status).toBe(404);
  });

  test('faults are told by file and line, and nothing is applied', async () => {
    const cwd = temporaryFolder({
      'good.yaml': setting('good', 1),
      'bad/a.yaml': 'kind: setting\nname: x\nvalue: 1\n',
      'bad/b.yaml': 'name: y\n',
      'user.yaml': 'kind: user\nname: z\nspec:\n  enabled: 3\n  email: none\n',
      'empty/notes.md': '',
    });
    expect(await refusal('apply -f good.yaml bad', { cwd })).toMatch(
      /applied:\n {2}bad.a.yaml:3: .*\n {2}bad.b.yaml:1: kind is required\n$/,
    );
    expect(await refusal('apply -f good.yaml user.yaml', { cwd })).toMatch(
      /\n {2}user.yaml:5: email.*\n {2}user.yaml:4: enabled/,
    );
    expect(await refusal('apply -f good.yaml absent', { cwd })).toContain('Cannot read absent: no such file');
    expect(await refusal('apply -f empty', { cwd })).toContain('There are no records in empty');
    expect((await server.request('GET', '/setting/good')).status).toBe(404);
  });
});

test('a deleted record is in the trash until it is restored or purged', async () => {
  await server.save('setting', 'gone', { value: 7 });
  const partly = await server.command(wordsOf('delete settings absent gone'));
  expect(partly).toMatchObject({ code: 1, stdout: 'Moved the setting "gone" to the trash\n' });
  expect(partly.stderr).toContain('no setting named "absent"');
  expect(await printed('list settings --deleted')).toMatch(/^NAME +ID .*DELETED AT\ngone /);
  expect(await json('undelete setting gone --as back')).toMatchObject({ name: 'back', value: 7 });
  expect((await json('delete setting back --purge')).items).toEqual([
    { kind: 'setting', name: 'back', result: 'purged' },
  ]);
  expect(await refusal('undelete setting back')).toContain('in the trash');
});

test('actions run with their input, and one field of a result stands bare', async () => {
  const { name } = await server.user([]);
  const token = (await printed(`action user ${name} token --set name=2030 --set expires-in=null --field token`)).trim();
  expect((await json(['api', '/session', '--token', token])).user.name).toBe(name);
  expect(await printed(`action user ${name} tokens`)).toMatch(/ api +2030 +\S+ +-\n/);

  const flow = await server.flow('return 1;');
  const cwd = temporaryFolder({ 'next.ts': flowWith('return 2;') });
  await printed(`update flow ${flow} --set script=@next.ts`, { cwd });
  expect(await printed(`action flow ${flow} versions --set limit=1`)).toMatch(/^VERSION .*\n2 .*\n\nnext: 2\n$/);
});

describe('files', () => {
  test('bytes go up and come down as they are', async () => {
    const bytes = randomBytes(3_000_000);
    const cwd = temporaryFolder({ 'in/logo.png': bytes, empty: '' });
    expect(await json('upload in/logo.png img/logo.png', { cwd })).toMatchObject({
      size: bytes.length,
      contentType: 'image/png',
    });
    await printed('download img/logo.png', { cwd });
    expect(readFileSync(join(cwd, 'logo.png')).equals(bytes)).toBe(true);
    expect(await refusal('download img/logo.png', { cwd })).toContain('logo.png exists already');

    expect((await json('upload empty', { cwd })).size).toBe(0);
    await printed('upload - piped.json', { input: '{"a":\r\n1}' });
    expect(await printed('download piped.json -')).toBe('{"a":\r\n1}');
    expect(await printed('api /file/piped.json/content')).toBe('{"a":\r\n1}');
    await printed('download piped.json logo.png', { cwd });
    expect(readFileSync(join(cwd, 'logo.png'), 'utf8')).toBe('{"a":\r\n1}');
  });

  test('a refused transfer says why, and leaves nothing', async () => {
    const cwd = temporaryFolder({ large: '', huge: '' });
    truncateSync(join(cwd, 'large'), 20_000_000);
    truncateSync(join(cwd, 'huge'), 200_000_000);
    const { token } = await server.user([]);
    expect(await refusal(['upload', 'large', '--token', token], { cwd })).toMatch(/may not create/);
    expect(await refusal('upload huge', { cwd })).toContain('larger than the limit of 100 MB');
    expect(await refusal('upload . here', { cwd })).toContain('it is a folder');
    expect(await refusal('download absent', { cwd })).toContain('There is no file named "absent"');
    expect(readdirSync(cwd).sort()).toEqual(['huge', 'large']);
  });
});

test('maintenance is switched, and the audit log tells of it', async () => {
  expect(await printed('maintenance on -m Upgrade')).toBe('Maintenance mode is on: Upgrade\n');
  expect(await json('maintenance')).toEqual({ enabled: true, message: 'Upgrade' });
  expect(await printed('maintenance off')).toBe('Maintenance mode is off\n');
  expect(await printed('audit --filter action=begin-maintenance')).toMatch(
    /^AT +ACTOR +ACTION .*\n\S+ +admin +begin-maintenance .*\n$/,
  );
});

test('api sends any request', async () => {
  const name = uniqueName();
  expect(await json(['api', 'put', `setting/${name}`, '--body', '{"value": 3}'])).toMatchObject({ value: 3 });
  expect(parse(await printed(`api /api/v1/setting?name=${name} -o yaml`)).items).toHaveLength(1);
  expect(
    await refusal(['api', 'PATCH', `/setting/${name}`, '--body', '-', '-H', 'If-Match: "9"'], { input: '{}' }),
  ).toContain('not at 9');
  const deleted = await server.command(['api', 'DELETE', `/setting/${name}`, '--include']);
  expect(deleted).toMatchObject({ code: 0, stdout: '', stderr: expect.stringMatching(/^204 No Content\n/) });
  expect(await refusal(`api ${server.url}/api/v1/flow`)).toContain('named with --url');
});

test('client commands load none of the heavy libraries', async () => {
  const cwd = temporaryFolder({
    'hooks.mjs': `import { writeSync } from 'node:fs';
      export function resolve(name, context, next) {
        if (/^(?!node:|file:)[@a-z]/.test(name)) writeSync(2, 'loads ' + name + '\\n');
        return next(name, context);
      }`,
    'watch.mjs': `import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);`,
    'light.yaml': setting('light', 1),
  });
  const env = {
    NODE_OPTIONS: `--import=${pathToFileURL(join(cwd, 'watch.mjs'))}`,
    STEPWELL_CONFIG: join(cwd, 'config'),
  };
  const flow = await server.flow('return 1;');
  await server.save('user', 'light', { password: 'long enough' });
  async function librariesOf(line) {
    const { code, stderr } = await server.command(wordsOf(line), { cwd, env, input: 'long enough' });
    expect(code, stderr).toBe(0);
    return [...new Set(stderr.match(/(?<=^loads ).*/gm))].sort();
  }
  const always = ['commander', 'fastest-levenshtein'];
  expect(await librariesOf('list flows')).toEqual(always);
  expect(await librariesOf(`run ${flow} --detach`)).toEqual(always);
  expect(await librariesOf('login --user light')).toEqual([...always, 'yaml']);
  expect(await librariesOf('apply -f light.yaml')).toEqual([...always, 'diff', 'yaml'].sort());
});

describe.skipIf(lacks(SCRIPT, 'bsdutils'))('on a terminal', () => {
  const shown = async (command, env) =>
    (await onTerminal(command, { env: { STEPWELL_URL: server.url, STEPWELL_TOKEN: server.token, ...env } }).ended)
      .screen;

  test('there is colour, unless NO_COLOR is set', async () => {
    expect(await shown('stepwell get flow absent', { NO_COLOR: '' })).toContain('\x1b[31mError:');
    expect(await shown('stepwell get flow absent', { NO_COLOR: '1' })).toMatch(/^Error: There is no flow/);
  });

  test("a file's content is made harmless", async () => {
    await server.save('file', 'clear', { text: 'a\x1b[2Jb' });
    expect(await shown('stepwell download clear -')).toBe('a\\x1b[2Jb');
  });
});
