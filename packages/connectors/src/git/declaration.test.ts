import { expect, test } from 'vitest';
import { parsed } from '../tasks.fixture.ts';
import { gitTask } from './git-task.ts';
import { parseRemoteUrl } from './remote-address.ts';

const url = 'https://git.example.com/ops/config.git';

test.each([
  [` ${url}/\n`, { kind: 'http', name: url, host: 'git.example.com', port: 443 }],
  ['http://a:x(y)_z%1@h:81/r', { name: 'http://h:81/r', port: 81, username: 'a', password: 'x(y)_z%1' }],
  ['git@Host.example:ops/r.git', { kind: 'ssh', host: 'host.example', port: 22, username: 'git', path: 'ops/r.git' }],
  ['host:/srv/r.git', { kind: 'ssh', host: 'host', path: '/srv/r.git' }],
  ['ssh://me@[::1]:2222/~/my%20r', { host: '::1', port: 2222, username: 'me', path: '~/my r' }],
])('the URL %j is read', (text, address) => {
  expect(parseRemoteUrl(text)).toMatchObject(address);
});

test.each([
  '/srv/r.git',
  './r.git',
  'r.git',
  'file:///srv/r.git',
  'file:/srv/r.git',
  'C:\\r.git',
  'ext::secret',
  'helper::https://h/r',
  'git://h/r',
  '--upload-pack=secret',
  '-oOption=secret:r',
  'ssh://-oOption/r',
  'git@h:--help',
  'ssh://h',
  'a:secret@h:r',
  'https://a:12/secret@h/r',
  'https://h/r?token=secret',
  'https://h/r\nsecret',
])('the URL %j is refused, and not repeated', (text) => {
  expect(() => parsed(gitTask, { url: text, action: 'show' })).toThrow(/^GIT: url: (?!.*secret)/s);
});

test.each(['--all', '-x', '+main', 'a:b', 'a..b', 'main^', 'main@{1}', 'a b', '*', 'a.lock', '.a', 'a/', ''])(
  'the ref %j is refused',
  (ref) => {
    expect(() => parsed(gitTask, { url, action: 'show', ref })).toThrow('ref: is not a valid name');
    expect(() => parsed(gitTask, { url, action: 'tag', tag: ref })).toThrow('tag: is not a valid name');
  },
);

test.each([
  '../a',
  'a/../../b',
  'a\\..\\b',
  '/a',
  'C:\\a',
  '.git/config',
  'a/.GIT/hooks/x',
  '.git./x',
  'GIT~1/x',
  '.g\u200Cit/x',
  '.git::$INDEX_ALLOCATION/x',
  'a\0b',
])('the path %j is refused', (path) => {
  expect(() => parsed(gitTask, { url, action: 'read', path })).toThrow(/path: (cannot|must be relative)/);
  expect(() => parsed(gitTask, { url, action: 'commit', message: 'm', files: { [path]: '' } })).toThrow('the path');
});

test.each([
  [{ action: 'refs', path: 'a' }, 'path: does not go with refs'],
  [{ action: 'commit', files: {} }, 'message: is required for commit'],
  [{ action: 'list', saveAs: 'a' }, 'saveAs: does not go with list'],
  [{ action: 'commit', message: 'm', files: { a: '', './a': '' } }, 'names a file twice'],
  [{ action: 'commit', message: 'm', files: { '.': null } }, 'names no file'],
  [{ action: 'tag', tag: 'v1', author: { name: 'a\nobject b', email: 'c' } }, 'line break'],
])('%j is refused', (input, words) => {
  expect(() => parsed(gitTask, { url, ...input })).toThrow(words);
});

test.each(gitTask.examples)('the example "$title" is valid, and repeats only if it reads', ({ input }) => {
  const valid = parsed(gitTask, input);
  expect(gitTask.endpoints(valid)).toEqual([{ host: 'git.example.com', port: 443 }]);
  expect(gitTask.isRepeatable(valid, null)).toBe(!['commit', 'tag'].includes(input.action));
});
