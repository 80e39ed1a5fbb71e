import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { readInput } from './read-input.ts';
import { readValueFile } from './value-file.ts';

afterEach(() => void vi.unstubAllEnvs());

test.each([
  ["{'name': 'hunter2'}", /single quotes/],
  ['{“name”: “hunter2”}', /curly quotes/],
  ['{"name":\u00a0"hunter2"}', /no-break/],
  ['{name:hunter2}', /the shell has taken them away/],
  ["'{name:hunter2}'", /shell has left/],
  ['{\\"name\\": \\"hunter2\\"}', /shell has left/],
  ['name: hunter2', /looks like YAML/],
  ['name=hunter2', /looks like YAML or a form/],
  ['{"name": "hunter2’s, a: “b”",}', /comma before/],
  ['{"name": hunter2}', /Unexpected token/],
  ['input.json', /write @input\.json/],
  ['', /it is empty/],
])('%s is refused with the cause, and is not repeated', async (typed, cause) => {
  const { message } = await readInput(typed).catch((error) => error);
  expect(message).toMatch(/^--input is not valid JSON: (?!.*hunter2)/);
  expect(message).toMatch(cause);
});

test('a file gives the same however it was saved, and an empty one is refused', async () => {
  const json = '\ufeff{"name": "Zoë"}\r\n';
  const files = {
    'marked.json': json,
    'little.json': Buffer.from(json, 'utf16le'),
    'big.json': Buffer.from(json, 'utf16le').swap16(),
    'with space.yaml': 'name: Zoë ',
  };
  const folder = temporaryFolder({ ...files, 'empty.json': '\ufeff\r\n' });
  vi.stubEnv('HOME', folder);

  for (const name of Object.keys(files)) expect(await readInput(`@~/${name}`), name).toEqual({ name: 'Zoë' });
  await expect(readInput(`@${join(folder, 'empty.json')}`)).rejects.toThrow(/empty\.json is empty/);
});

test('a numeral that would lose its spelling is refused where no type tells what it is', async () => {
  const file = `@${join(temporaryFolder({ 'a.yaml': 'size: 1.5\npython: 3.10' }), 'a.yaml')}`;
  await expect(readInput(file, '--input', { isUntyped: true })).rejects.toThrow(
    'a.yaml:2: 3.10 is read as the number 3.1. Write "3.10" for the text, or 3.1 for the number',
  );
  expect(await readInput(file)).toEqual({ size: 1.5, python: 3.1 });
});

test('JSON that was spoilt on its way to standard input is not taken for YAML', () => {
  const piped = (text) => readValueFile(Buffer.from(text), 'standard input');
  for (const text of ['{name:Ada}\n', "'{name:Ada}' \r\n", '{“name”: “Ada”}'])
    expect(() => piped(text)).toThrow('standard input is not valid JSON');
  expect([piped('{"name": "Ada"}\r\n'), piped('name: Ada\n')]).toEqual([{ name: 'Ada' }, { name: 'Ada' }]);
});
