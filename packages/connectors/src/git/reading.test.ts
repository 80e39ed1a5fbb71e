import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { mockContext } from '../task-context.fixture.ts';
import { errorOf } from '../tasks.fixture.ts';
import { useGitServer } from './git.fixture.ts';

const suite = useGitServer();
const bytes = Buffer.from([0, 255, 10]);
let repository;
let shas;

beforeAll(() => {
  repository = suite.repository({ 'a.txt': 'one', 'sites/ams.yaml': '\uFEFFé: 1\r\n', 'sites/logo.png': bytes });
  const { work, commit, git, workPath } = repository;
  const first = git('rev-parse', 'main');
  git('tag', '--annotate', '--message', 'First', 'v1');
  const second = commit({ 'a.txt': 'two', '-*.txt': '', 'sites-old/x': 'x' }, 'Second\n\nWith a bödy');
  symlinkSync('../outside', join(workPath, 'link'));
  shas = [first, second, commit({}, 'Add a link')];
  work('push', 'origin', `${first}:refs/heads/old`, `${first}:refs/pull/7/head`);
});

test('show describes the commit', async () => {
  const at = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:]{8}[+-]\d\d:\d\d$/);
  expect(await repository.run({ ref: shas[1] })).toEqual({
    commit: {
      sha: shas[1],
      parents: [shas[0]],
      author: { name: 'Test author', email: 'author@example.com', at },
      committer: { name: 'Test committer', email: 'committer@example.com', at },
      message: 'Second\n\nWith a bödy',
    },
    ...{ files: [], commits: [], branches: [], tags: [], defaultBranch: 'main', changed: false },
  });
});

test('a file is read at the default branch, a branch, a tag, any ref and a short id', async () => {
  const textAt = async (ref) => (await repository.run({ ref, action: 'read', path: 'a.txt' })).files[0].text;
  expect(await textAt(undefined)).toBe('two');
  for (const ref of ['old', 'v1', 'refs/pull/7/head', shas[0].slice(0, 8)]) expect(await textAt(ref)).toBe('one');
});

test('a folder gives text as text, other bytes as a file record, and a link as its target', async () => {
  const context = mockContext();
  const { files } = await repository.run(
    { action: 'read', path: ['./sites/', 'link', '-*.txt', 'sites/ams.yaml'] },
    context,
  );
  expect(files).toMatchObject([
    { path: 'sites/ams.yaml', type: 'file', text: 'é: 1\r\n' },
    { path: 'sites/logo.png', size: 3, file: { size: 3 } },
    { path: 'link', type: 'symlink', text: '../outside' },
    { path: '-*.txt', text: '' },
  ]);
  expect(context.stored.get(files[1].file.name).bytes).toEqual(bytes);
});

test('saveAs keeps every byte in named records', async () => {
  const context = mockContext();
  await repository.run({ action: 'read', path: 'sites', saveAs: 'copy/' }, context);
  expect([...context.stored.keys()]).toEqual(['copy/sites/ams.yaml', 'copy/sites/logo.png']);
  expect(context.stored.get('copy/sites/ams.yaml').bytes.toString()).toBe('\uFEFFé: 1\r\n');
});

test('list gives no content', async () => {
  const { files } = await repository.run({ ref: 'v1', action: 'list' });
  expect(files).toHaveLength(3);
  expect(files[0]).toEqual({ path: 'a.txt', type: 'file', size: 3, sha: repository.git('rev-parse', 'v1:a.txt') });
});

test('log gives the newest commits with their parents, of all or of one path', async () => {
  const logOf = async (log) =>
    (await repository.run({ action: 'log', ...log })).commits.map(({ sha, parents }) => [sha, ...parents]);
  expect(await logOf({ limit: 2 })).toEqual([
    [shas[2], shas[1]],
    [shas[1], shas[0]],
  ]);
  expect(await logOf({ path: 'sites', limit: 1 })).toEqual([[shas[0]]]);
  expect(await logOf({ path: ['sites', 'link'] })).toEqual([[shas[2], shas[1]], [shas[0]]]);
  expect(await logOf({ path: '-*.txt' })).toEqual([[shas[1], shas[0]]]);
});

test('refs gives branches, and the commits of tags', async () => {
  expect(await repository.run({ action: 'refs' })).toMatchObject({
    branches: [
      { name: 'main', sha: shas[2] },
      { name: 'old', sha: shas[0] },
    ],
    tags: [{ name: 'v1', sha: shas[0] }],
  });
});

test.each([
  [{ ref: 'mian' }, 'REF_NOT_FOUND', 'did you mean "main"?'],
  [{ ref: 'a'.repeat(40) }, 'REF_NOT_FOUND', 'no branch, tag or commit'],
  [{ action: 'read', path: 'sites/ams.yml' }, 'PATH_NOT_FOUND', 'did you mean "sites/ams.yaml"?'],
  [{ action: 'read', path: 'link/secret' }, 'PATH_NOT_FOUND', 'no file or folder'],
])('%j fails with %s', async (input, code, words) => {
  expect(await errorOf(repository.run(input))).toMatchObject({ code, message: expect.stringContaining(words) });
});

test('a name that is branch and tag is refused, and a branch cannot pose as a commit', async () => {
  const { run, git, commit } = suite.repository({ a: 'pinned' });
  const pinned = git('rev-parse', 'main');
  commit({ a: 'later' });
  git('tag', 'main', pinned);
  git('update-ref', `refs/heads/${pinned}`, 'refs/heads/main');
  expect(await errorOf(run({ ref: 'main' }))).toMatchObject({ code: 'AMBIGUOUS_REF' });
  expect((await run({ ref: pinned, action: 'read', path: 'a' })).files[0].text).toBe('pinned');
});

test('an empty repository has no refs, and says that it is empty', async () => {
  const { run } = suite.repository();
  expect(await run({ action: 'refs' })).toMatchObject({ branches: [], tags: [] });
  await expect(run({ action: 'read', path: 'a' })).rejects.toThrow('is empty');
});

test('more text than a value holds needs saveAs', async () => {
  const { run } = suite.repository({ a: 'a'.repeat(9_000_000), b: 'b'.repeat(9_000_001) });
  await expect(run({ action: 'read', path: '.' })).rejects.toThrow('give saveAs');
  const context = mockContext();
  await run({ action: 'read', path: '.', saveAs: 'big' }, context);
  expect(context.stored.get('big/b').bytes.equals(Buffer.alloc(9_000_001, 'b'))).toBe(true);
});
