import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { openServerLog } from './server-log.ts';

const folder = mkdtempSync(join(tmpdir(), 'stepwell-log-'));
afterAll(() => rmSync(folder, { recursive: true }));

it('keeps only the newest lines, in two files', () => {
  const write = openServerLog(join(folder, 'log'), console, 10);
  for (let line = 1; line <= 7; line++) write(`line${line}`);
  const contents = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  expect(Object.fromEntries(contents)).toEqual({ 'log.1': 'line5\nline6\n', log: 'line7\n' });
});

it('warns once, and carries on, when the file cannot be written', () => {
  const warn = vi.fn();
  const write = openServerLog(join(folder, 'missing', 'log'), { warn });
  write('one');
  write('two');
  expect(warn).toHaveBeenCalledOnce();
});
