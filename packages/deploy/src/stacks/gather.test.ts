import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { stringify } from 'yaml';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { startGitServer } from '../../../../test/support/git-server.ts';
import { elaboratedUpload, gathered, stackFiles } from './stack.fixture.ts';

const below = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));
const componentOf = (value) => ({
  'hub-component.yaml': stringify({ kind: 'component', parameters: [{ name: 'version', value }] }),
  deploy: '',
  undeploy: '',
});

test('an empty user parameter comes from a variable, a file, a prompt, and then its default', async () => {
  const all = { fromEnv: 'UNSET', fromFile: 'absent', default: 'default' };
  const parameters = [
    { name: 'given', fromEnv: 'SET' },
    { name: 'written', fromEnv: 'SET', value: 'value' },
    { name: 'variable', ...all, fromEnv: 'SET', fromFile: 'file' },
    { name: 'saved', fromEnv: 'SAVED' },
    { name: 'file', ...all, fromFile: 'file' },
    { name: 'redirected', fromFile: '$WHERE' },
    { name: 'asked', ...all },
    { name: 'passed', kind: 'user', brief: 'Some help\nand more', default: 3 },
    { name: 'spared', kind: 'user', empty: 'allow' },
  ];
  const more = { file: '\uFEFFfrom a file\r\n', '.env': 'SET=old\r\nexport SAVED="from .env"' };
  const folder = temporaryFolder(
    stackFiles({ a: { parameters: [{ name: 'own', fromEnv: 'SET' }] } }, { parameters }, more),
  );
  const ask = vi.fn(async (question) => (question.startsWith('asked') ? 'answer\u00a0' : ''));
  const env = { SET: 'from ${env}', WHERE: join(temporaryFolder({ key: 'elsewhere' }), 'key') };

  expect((await gathered(folder, { env, ask, inputs: { given: 1 } })).inputs).toEqual({
    ...{ given: 1, variable: 'from ${env}', saved: 'from .env', file: 'from a file\n', redirected: 'elsewhere' },
    ...{ asked: 'answer', 'own|a': 'from ${env}' },
  });
  expect(ask.mock.calls).toEqual([
    ['asked [it has a default]', { secret: true }],
    ['passed (Some help) [3]', { secret: false }],
  ]);
  await expect(gathered(folder, { env: { WHERE: join(folder, 'gone') } })).rejects.toThrow(
    /hub.yaml:\d+: fromFile: .*ENOENT/,
  );
});

test('a variable that is set and empty does not hide the file', async () => {
  const parameters = [{ name: 'it', fromEnv: 'BLANK', fromFile: 'file' }];
  const folder = temporaryFolder(stackFiles({}, { parameters }, { file: 'written' }));
  expect((await gathered(folder, { env: { BLANK: '' } })).inputs).toEqual({ it: 'written' });
});

test('the variables, kubeconfigs and state that hubctl keeps beside a stack are read here, and not sent', async () => {
  const left = ['.hub/env/a.kubeconfig', '.hub/a.state', 'hub.yaml.state', 'hub.yaml.elaborate', '../base/.env'];
  const more = { ...Object.fromEntries(left.map((path) => [path, ''])), 'a.env': 'IT=saved', '.hub/hook': '' };
  const stack = { fromStack: '../base', parameters: [{ name: 'it', fromEnv: 'IT' }] };
  const files = stackFiles({ a: { files: { '.env': '' } } }, stack, more);
  const folder = temporaryFolder({ ...below('app', files), 'base/hub.yaml': 'kind: stack' });
  symlinkSync('a.env', join(folder, 'app/.env'));
  const upload = await gathered(join(folder, 'app'));

  expect(upload.inputs).toEqual({ it: 'saved' });
  expect([...upload.files.keys()].sort()).toEqual([
    ...['app/.hub/hook', 'app/a/.env', 'app/a/hub-component.yaml', 'app/hub.yaml', 'base/hub.yaml'],
  ]);
});

test('stacks, components and parameter files outside the folder are taken, and nothing else there', async () => {
  const stack = (more) => stringify({ kind: 'stack', ...more });
  const folder = temporaryFolder({
    'stacks/app/hub.yaml': stack({ fromStack: '../base' }),
    'stacks/base/hub.yaml': stack({ components: [{ name: 'db', source: { dir: '../../components/db/' } }] }),
    'stacks/nosy/hub.yaml': stack({ components: [{ name: 'db', source: { dir: '../../private' } }] }),
    ...below('components/db', componentOf(1)),
    'private/key': 'mine',
    'private/values.yaml': stringify({ parameters: [{ name: 'version', value: 2 }] }),
  });
  const inputs = { 'hub.parameterFiles': [join(folder, 'private/values.yaml')] };
  const upload = await gathered(join(folder, 'stacks/app'), { inputs });

  expect([...upload.files.keys()].sort()).toEqual([
    ...['components/db/deploy', 'components/db/hub-component.yaml', 'components/db/undeploy'],
    ...['stacks/app/.parameters/1/values.yaml', 'stacks/app/hub.yaml', 'stacks/base/hub.yaml'],
  ]);
  expect(elaboratedUpload(upload).db).toMatchObject({ dir: 'components/db', parameters: { version: 2 } });
  await expect(gathered(join(folder, 'stacks/nosy'))).rejects.toThrow('There is no ../../private/hub-component.yaml');
});

describe('components from Git', () => {
  let server;
  let repository;
  beforeAll(async () => {
    server = await startGitServer();
    repository = server.createRepository({ ...below('db', componentOf('tagged')), 'other/file': '' });
    repository.git('tag', 'v1');
    symlinkSync('..', join(repository.workPath, 'up'));
    repository.commit(below('db', componentOf('newest')));
  });
  afterAll(() => server.stop());
  const from = (git, dir = undefined) => ({
    entry: { source: { dir, git: { remote: repository.url, subDir: 'db', ...git } } },
  });
  const stackOf = (components, more = {}) =>
    temporaryFolder({ 'hub.yaml': stackFiles(components)['hub.yaml'], ...more });

  test("are fetched once for each ref unless their folder is there, and the caller's folder stays as it is", async () => {
    const components = { a: from({}), b: from({}, 'parts/b'), c: from({ ref: 'v1' }), d: from({}, 'here') };
    const folder = stackOf(components, below('here', componentOf('local')));
    const upload = await gathered(folder);
    const stack = elaboratedUpload(upload);

    expect(stack.order.map((name) => stack[name].parameters.version)).toEqual(['newest', 'newest', 'tagged', 'local']);
    expect(server.requests.filter(({ url }) => url.includes('info/refs'))).toHaveLength(2);
    expect([...upload.files.keys()].filter((path) => path.includes('other'))).toEqual([]);
    expect(existsSync(join(folder, 'parts'))).toBe(false);
  });

  test.each([
    [{ ref: 'v9' }, /hub.yaml:5: v9 of http.* cannot be fetched: .*v9/],
    [{ subDir: 'other' }, /hub.yaml:5: The repository has no other\/hub-component.yaml/],
    [{ subDir: 'up' }, /hub.yaml:5: http.* has no folder up/],
  ])('%j is an error at its line', async (git, message) => {
    await expect(gathered(stackOf({ a: from(git) }))).rejects.toThrow(message);
  });
});
