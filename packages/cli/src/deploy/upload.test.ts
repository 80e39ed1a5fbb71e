import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { readFolder } from './upload.ts';

test('a folder is read with its run bits and inner links, and without what tools keep in it', async () => {
  const folder = temporaryFolder({ 'bin/up': 'up', 'a.txt': 'a', '.git/HEAD': '', 'db/.terraform/x': '' });
  chmodSync(join(folder, 'bin/up'), 0o755);
  symlinkSync('../a.txt', join(folder, 'bin/link'));
  symlinkSync('..', join(folder, 'bin/loop'));

  expect(
    [...(await readFolder(folder))].map(([path, { content, executable }]) => [path, String(content), executable]),
  ).toEqual([
    ['a.txt', 'a', false],
    ['bin/link', 'a', false],
    ['bin/up', 'up', true],
  ]);
});

test('a link that leads out of the folder is refused', async () => {
  const parent = temporaryFolder({ 'stack/a.txt': '', 'stack-private/key': '' });
  symlinkSync('../stack-private/key', join(parent, 'stack/key'));

  await expect(readFolder(join(parent, 'stack'))).rejects.toThrow('is a link that leads out of');
});
