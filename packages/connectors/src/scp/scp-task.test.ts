import { randomBytes } from 'node:crypto';
import {
  chownSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { parseInput, Shutdown } from '@stepwell/model';
import { describe, expect, test } from 'vitest';
import { lacksAccounts, sshd } from '../../../../test/support/sshd.ts';
import { lacks } from '../../../../test/support/system-packages.ts';
import { failureOf, startHost, startRelay, textOf, useHost } from '../ssh/ssh.fixture.ts';
import { mockContext } from '../task-context.fixture.ts';
import { createScpTask } from './scp-task.ts';

const scpTask = createScpTask();

function contextWith(files, overrides = {}) {
  const context = mockContext(overrides);
  for (const [name, content] of Object.entries(files)) {
    context.stored.set(name, { bytes: Buffer.from(content), contentType: 'text/plain' });
  }
  return context;
}
const modeOf = (path) => (statSync(path).mode & 0o7777).toString(8);

describe('the declaration', () => {
  const parse = (input) => parseInput(scpTask.input, { host: 'a', username: 'b', path: 'c', ...input }, 'SCP input');

  test.each(scpTask.examples)('accepts its example: $title', ({ input }) => {
    expect(scpTask.isRepeatable(parse(input), null)).toBe(true);
  });

  test('does not repeat an upload that writes in place', () => {
    expect(scpTask.isRepeatable(parse({ action: 'upload', file: 'a', atomic: false }), null)).toBe(false);
  });

  test.each([
    [{ action: 'upload' }, 'file: is required for upload'],
    [{ action: 'upload', file: 'a', mode: 644 }, 'octal digits in a string'],
    [{ action: 'download', mode: '644' }, 'mode: does not go with download'],
    [{ action: 'download', file: 'a' }, 'file: does not go with download'],
  ])('refuses %j', (input, message) => {
    expect(() => parse(input)).toThrow(message);
  });
});

describe.skipIf(lacks(sshd, 'openssh-server'))('copying', () => {
  const host = useHost({}, createScpTask);
  const upload = (input, context) => host.run({ action: 'upload', file: 'a', ...input }, context);
  const download = (input, context) => host.run({ action: 'download', ...input }, context);

  test.each([0, 1, 32_000, 64_001, 5_000_000])('a file of %i bytes goes there and back', async (size) => {
    const bytes = randomBytes(size);
    const path = join(host.newFolder(), `new/folder/it's $(a) *é`);
    const context = contextWith({ a: bytes });
    const file = { name: 'a', size, contentType: 'text/plain' };
    expect(await upload({ path, file }, context)).toEqual({ files: [{ path, file }], bytes: size, skipped: [] });
    expect(readFileSync(path).equals(bytes)).toBe(true);
    const { files } = await download({ path }, context);
    expect(files[0].file.name).not.toBe('a');
    expect(context.stored.get(files[0].file.name).bytes.equals(bytes)).toBe(true);
  });

  test('a folder goes there and back, without its links', async () => {
    const path = host.newFolder();
    const context = contextWith({ 'site/a': '1', 'site/deep/er/b': '22', 'site-old/c': '3' });
    expect(await upload({ file: 'site', path }, context)).toMatchObject({ bytes: 3 });
    expect(readdirSync(path, { recursive: true }).sort()).toEqual(['a', 'deep', 'deep/er', 'deep/er/b']);
    symlinkSync(path, join(path, 'loop'));
    const output = await download({ path, saveAs: 'copy', contentType: 'text/html' }, context);
    expect(output).toMatchObject({
      files: [{ file: { name: 'copy/a' } }, { file: { name: 'copy/deep/er/b' } }],
      skipped: [`${path}/loop`],
    });
    expect(context.stored.get('copy/deep/er/b')).toEqual({ bytes: Buffer.from('22'), contentType: 'text/html' });
  });

  test('a file that is copied into a folder keeps its last name', async () => {
    const path = host.newFolder();
    const context = contextWith({ 'x/y': '1' });
    await upload({ file: 'x/y', path }, context);
    expect(await download({ path: `${path}/y`, saveAs: 'in/' }, context)).toMatchObject({
      files: [{ file: { name: 'in/y' } }],
    });
  });

  test.skipIf(process.platform !== 'linux')('a file that claims to be empty is read to its end', async () => {
    const context = mockContext();
    await download({ path: '/proc/version', saveAs: 'a' }, context);
    expect(String(context.stored.get('a').bytes)).toBe(textOf('/proc/version'));
  });

  test.each([true, false])('replacing keeps a link and the mode, unless one is given (atomic: %s)', async (atomic) => {
    const folder = host.newFolder();
    const path = join(folder, 'link');
    writeFileSync(join(folder, 'real'), 'old and longer', { mode: 0o750 });
    symlinkSync('real', path);
    await upload({ path, atomic }, contextWith({ a: 'new' }));
    expect([textOf(path), modeOf(path), lstatSync(path).isSymbolicLink()]).toEqual(['new', '750', true]);
    await upload({ path, atomic, mode: '0666' }, contextWith({ a: 'new' }));
    expect(modeOf(path)).toBe('666');
    expect(readdirSync(folder)).toEqual(['link', 'real']);
  });

  test('a cancel halfway leaves the old file and nothing else', async () => {
    const folder = host.newFolder();
    const path = join(folder, 'a');
    writeFileSync(path, 'old');
    const context = contextWith({ a: 'new' });
    async function* content() {
      yield randomBytes(100_000);
      expect(readdirSync(folder)).toHaveLength(2);
      context.abort(new Error('cancelled'));
      yield randomBytes(100_000);
    }
    context.files.read = async () => ({ content: content() });
    await expect(upload({ path }, context)).rejects.toThrow('cancelled');
    expect([readdirSync(folder), textOf(path)]).toEqual([['a'], 'old']);
  });

  test.each(['upload', 'download'])('a connection that drops in the %s is worth a retry', async (action) => {
    const relay = await startRelay(host.port);
    const folder = host.newFolder();
    const bytes = randomBytes(8_000_000);
    const input = { action, port: relay.port, path: join(folder, 'a'), [action === 'upload' ? 'file' : 'saveAs']: 'a' };
    const context = contextWith(action === 'upload' ? { a: bytes } : {});
    if (action === 'download') writeFileSync(input.path, bytes);
    let sent = 0;
    relay.onSend = () => ++sent === 22 && relay.cut();
    expect(await failureOf(host.run(input, context))).toMatchObject({ code: 'CONNECTION_LOST', retryable: true });
    expect(await host.run(input, context)).toMatchObject({ bytes: bytes.length });
    expect(readdirSync(folder)).toEqual(['a']);
  });

  test.each(['before', 'after'])('no file arrives twice if the worker stops %s a rename', async (when) => {
    const path = host.newFolder();
    const files = { 'f/a': '1', 'f/b': '2', 'f/c': '3' };
    const first = contextWith(files);
    const save = first.saveState;
    first.saveState = async (state) => {
      await save(state);
      if (when === 'before' && state.name === 'f/b') first.abort(new Shutdown());
    };
    first.log = (_, line) => line.includes('/b ') && first.abort(new Shutdown());
    await expect(upload({ file: 'f/', path }, first)).rejects.toThrow(Shutdown);
    const taken = readdirSync(path).filter((name) => !name.startsWith('.'));
    expect(taken).toEqual(when === 'before' ? ['a'] : ['a', 'b']);
    for (const name of taken) rmSync(join(path, name));

    const second = contextWith(files, { executionId: first.executionId, state: first.state, resumed: true });
    expect((await upload({ file: 'f/', path }, second)).files).toHaveLength(3);
    expect([...taken, ...readdirSync(path)]).toEqual(['a', 'b', 'c']);
  });

  test('what cannot be copied is named, before anything is', async () => {
    const path = host.newFolder();
    const context = contextWith({ a: '1', 'f/a': '1', 'f/z/../../out': '2' });
    await expect(download({ path: `${path}/x` })).rejects.toThrow(/Cannot read .*x on .*: no such file/);
    await expect(download({ path })).rejects.toThrow('is a folder. Give saveAs');
    await expect(download({ path: '/dev/null' })).rejects.toThrow('neither a file nor a folder');
    await expect(upload({ path, file: 'b' }, context)).rejects.toThrow('There is no file named "b"');
    await expect(upload({ path, file: 'f/' }, context)).rejects.toThrow('has no place inside');
    expect(readdirSync(path)).toEqual([]);
    writeFileSync(join(path, 'large'), '');
    truncateSync(join(path, 'large'), 101 * 1024 * 1024);
    await expect(download({ path, saveAs: 'g/' }, context)).rejects.toThrow(
      'is 101 MB, which is over the limit of 100 MB',
    );
    await expect(upload({ path: `${path}/large/a` }, context)).rejects.toThrow('large is not a folder');
  });

  test('the check needs SFTP', async () => {
    expect(await host.task.check(host.login, mockContext())).toMatch(/SFTP works$/);
    const { login } = await startHost({ settings: { Subsystem: 'other /bin/false' } });
    await expect(host.task.check(login, mockContext())).rejects.toThrow('refused to start SFTP');
  });
});

describe.skipIf(lacks(sshd, 'openssh-server') || lacksAccounts())('owners and permissions', () => {
  const host = useHost({ accounts: { ann: {} } }, createScpTask);
  const upload = (input) => host.run({ action: 'upload', file: 'a', ...input }, contextWith({ a: 'new' }));

  test('~ is the home folder', async () => {
    await upload({ username: 'ann', path: '~/notes/a' });
    expect(textOf(host.folder, 'home-ann/notes/a')).toBe('new');
  });

  test('a replaced file keeps its owner, and one in a closed folder can be written in place', async () => {
    const { uid, gid } = statSync(join(host.folder, 'home-ann'));
    mkdirSync(join(host.folder, 'closed'));
    const path = join(host.folder, 'closed/a');
    writeFileSync(path, 'old');
    chownSync(path, uid, gid);
    await upload({ path });
    expect(statSync(path)).toMatchObject({ uid, gid, size: 3 });
    expect(await failureOf(upload({ username: 'ann', path }))).toMatchObject({
      code: 'PERMISSION_DENIED',
      retryable: false,
      message: expect.stringContaining('set atomic to false'),
    });
    expect(await upload({ username: 'ann', path, atomic: false })).toMatchObject({ bytes: 3 });
  });
});
