import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { runCommand, temporaryFolder } from '../support/command.ts';
import { EXAMPLES } from './examples.ts';

const DATA = EXAMPLES.filter(({ language }) => ['yaml', 'json'].includes(language));
const nameOf = ({ place }) => place.replace(/\W/g, '-');

test('each block is in a language that a test reads', () => {
  const read = ['sh', 'ts', 'js', 'yaml', 'json', 'diff'];
  expect(EXAMPLES.filter(({ language }) => !read.includes(language))).toEqual([]);
});

test.each(DATA)('the block at $place is well formed', ({ language, code }) => {
  const documents = parseAllDocuments(code, { schema: language === 'json' ? 'json' : 'core' });
  expect(documents.flatMap(({ errors }) => errors)).toEqual([]);
});

test('`stepwell check` accepts the records, and the metadata blocks of the flows', async () => {
  const records = DATA.filter(({ code }) => /^kind: /m.test(code));
  const flows = EXAMPLES.filter(({ language, code }) => language === 'ts' && /^ \* ---$/m.test(code));
  const folder = temporaryFolder({
    ...Object.fromEntries(records.map((example) => [`resources/${nameOf(example)}.yaml`, example.code])),
    ...Object.fromEntries(flows.map((example) => [`flows/${nameOf(example)}.ts`, example.code])),
    'settings/site.yaml': 'Vienna',
  });
  const { valid, errors } = JSON.parse((await runCommand(['check', folder, '-o', 'json'])).stdout);

  expect(errors).toEqual([]);
  expect(valid).toBeGreaterThan(10);
});

const isDeployed = ({ code }) => /^(workloads:\n {2}\w|apiVersion:|jobs:)/m.test(code);

test.each(DATA.filter(isDeployed))('`stepwell check` accepts the file at $place', async ({ code }) => {
  const file = join(temporaryFolder({ 'example.yaml': code }), 'example.yaml');
  expect(await runCommand(['check', file])).toMatchObject({ code: 0, stdout: expect.stringContaining('A valid') });
});
