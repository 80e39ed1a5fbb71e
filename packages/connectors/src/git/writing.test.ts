import { randomBytes } from 'node:crypto';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { mockContext } from '../task-context.fixture.ts';
import { errorOf } from '../tasks.fixture.ts';
import { useGitServer } from './git.fixture.ts';

const suite = useGitServer();
const commitOf = (files, more = {}) => ({ action: 'commit', message: 'Change', files, ...more });

/** Has `act` happen once, just before the server takes up a request of this kind. */
function before(request, act) {
  suite.server.intercept = ({ method, url }) => {
    if (!request.test(`${method} ${url}`)) return;
    suite.server.intercept = undefined;
    act();
  };
}

describe('a commit', () => {
  test('writes, deletes and keeps files', async () => {
    const { run, git } = suite.repository({ keep: '1', 'old/a': '1', 'old/b': '1', '.gitattributes': '* text' });
    const parent = git('rev-parse', 'main');
    const context = mockContext();
    // More than git sends in one piece.
    context.stored.set('dump', { bytes: randomBytes(1_500_000) });
    const files = {
      'new/é "x".txt': 'a\r\n',
      '--empty': '',
      'run.sh': { text: 'true', executable: true },
      bytes: { base64: 'AP8=' },
      dump: { file: 'dump' },
      old: null,
      'old/b': '1',
      absent: null,
    };
    const author = { name: 'Équipe', email: 'ops@example.com' };
    const output = await run({ author, action: 'commit', message: '--amend\r\n\r\n# Why', files }, context);
    expect(output).toMatchObject({
      changed: true,
      commit: { sha: git('rev-parse', 'main'), parents: [parent], author, message: '--amend\n\n# Why' },
    });
    const format = '--format=%(objectmode) %(objectsize) %(path)';
    expect(git('-c', 'core.quotePath=false', 'ls-tree', '-r', format, 'main').split('\n')).toEqual([
      '100644 0 --empty',
      '100644 6 .gitattributes',
      '100644 2 bytes',
      '100644 1500000 dump',
      '100644 1 keep',
      '100644 3 "new/é \\"x\\".txt"',
      '100644 1 old/b',
      '100755 4 run.sh',
    ]);
    expect(git('fsck', '--strict')).toBe('');
    await run(commitOf({ 'run.sh': 'false' }));
    expect(git('ls-tree', 'main', 'run.sh')).toMatch(/^100755/);
  });

  test('that changes nothing is not made', async () => {
    const { run, git } = suite.repository({ a: '1' });
    const sha = git('rev-parse', 'main');
    expect(await run(commitOf({ a: '1', b: null }))).toMatchObject({ changed: false, commit: { sha } });
  });

  test('starts an empty repository, and a new branch only if told from where', async () => {
    const { run, git } = suite.repository();
    expect((await run({ ref: 'main', ...commitOf({ a: '1' }) })).commit.parents).toEqual([]);
    await expect(run({ ref: 'fix/a', ...commitOf({ a: '2' }) })).rejects.toThrow('give from');
    await run({ ref: 'fix/a', ...commitOf({ a: '2' }, { from: 'main' }) });
    await run({ ref: 'copy', ...commitOf({}, { from: 'main' }) });
    expect([git('rev-parse', 'fix/a^'), git('rev-parse', 'copy')]).toEqual(Array(2).fill(git('rev-parse', 'main')));
  });

  test.each([['a/b'], ['folder'], ['link/x'], ['link']])('to %s replaces nothing of another kind', async (path) => {
    const { run, commit, workPath } = suite.repository({ a: '1', 'folder/b': '1' });
    symlinkSync('folder', join(workPath, 'link'));
    commit({});
    expect(await errorOf(run(commitOf({ [path]: 'x' })))).toMatchObject({ code: 'PATH_CONFLICT' });
  });

  test("that a hook refuses gives the hook's words, and is pushed once", async () => {
    const { run, setHook } = suite.repository({ a: '1' });
    setHook('pre-receive', 'echo "main is protected" >&2; exit 1');
    const context = mockContext();
    expect(await errorOf(run(commitOf({ a: '2' }), context))).toMatchObject({
      code: 'PUSH_REFUSED',
      retryable: false,
      message: expect.stringContaining('pre-receive hook declined. main is protected'),
    });
    expect(context.logs).toEqual([]);
  });
});

describe('a race', () => {
  test.each([/GET .*receive-pack/, /POST .*receive-pack/])('that is lost before %s is retried', async (request) => {
    const { run, git, commit } = suite.repository({ a: '1' });
    before(request, () => commit({ theirs: '1' }, 'Theirs'));
    const context = mockContext();
    await run(commitOf({ ours: '1' }), context);
    expect(git('log', '--format=%s', 'main')).toBe('Change\nTheirs\nFirst commit');
    expect(git('ls-tree', '--name-only', 'main')).toBe('a\nours\ntheirs');
    expect(context.logs).toEqual([{ level: 'info', message: expect.stringContaining('came first') }]);
  });

  test('among several tasks loses no commit', async () => {
    const { run, git } = suite.repository({ a: '1' });
    await Promise.all(['b', 'c', 'd', 'e'].map((name) => run(commitOf({ [name]: '1' }))));
    expect(git('ls-tree', '--name-only', 'main')).toBe('a\nb\nc\nd\ne');
  });

  test('for the same file fails if the commit is based on the old content', async () => {
    const { run, git, commit } = suite.repository({ a: '1', b: '1' });
    const basedOn = git('rev-parse', 'main');
    before(/POST .*receive-pack/, () => commit({ a: 'theirs' }));
    expect(await errorOf(run(commitOf({ a: 'ours' }, { basedOn })))).toMatchObject({ code: 'FILE_CHANGED' });
    expect((await run(commitOf({ b: 'ours' }, { basedOn }))).changed).toBe(true);
    expect(git('show', 'main:a')).toBe('theirs');
  });
});

describe('a tag', () => {
  test('is light or annotated', async () => {
    const { run, git, commit } = suite.repository({ a: '1' });
    const first = git('rev-parse', 'main');
    const second = commit({ a: '2' });
    expect(await run({ ref: first, action: 'tag', tag: 'light' })).toMatchObject({
      changed: true,
      commit: { sha: first },
    });
    await run({ action: 'tag', tag: 'v1', message: 'Release é' });
    expect(git('rev-parse', 'light', 'v1^{}')).toBe(`${first}\n${second}`);
    expect(git('tag', '--list', '--format=%(taggername): %(subject)', 'v1')).toBe('Stepwell: Release é');
  });

  test('that exists stays, and moves only by force', async () => {
    const { run, git, commit } = suite.repository({ a: '1' });
    git('tag', '--annotate', '--message', 'First', 'v1');
    expect((await run({ action: 'tag', tag: 'v1' })).changed).toBe(false);
    const sha = commit({ a: '2' });
    expect(await errorOf(run({ action: 'tag', tag: 'v1' }))).toMatchObject({ code: 'TAG_EXISTS' });
    await run({ action: 'tag', tag: 'v1', force: true });
    expect(git('rev-parse', 'v1')).toBe(sha);
    await expect(run({ ref: 'v1', ...commitOf({ a: '3' }) })).rejects.toThrow('must be a branch');
  });
});
