import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as library from 'stepwell/flow';
import { runTask } from 'stepwell/plugin';
import { testFlow } from 'stepwell/testing';
import { afterAll, describe, expect, test } from 'vitest';
import { ROOT, writeFiles } from '../support/command.ts';
import { EXAMPLES } from './examples.ts';
import { WORLD } from './world.ts';

const SCRIPTS = EXAMPLES.filter(({ language }) => ['ts', 'js'].includes(language));
const fileOf = ({ place }) => `${place.replace(/\W/g, '-')}.ts`;
const isExcerpt = ({ marks }) => marks.from;
const isTest = ({ code }) => code.includes("from 'stepwell/testing'");
const isPlugin = ({ code }) => code.includes("from 'stepwell/plugin'");
const FLOWS = SCRIPTS.filter((example) => ![isExcerpt, isTest, isPlugin].some((is) => is(example)));

/** A block is a whole file, or what stands inside a flow's function. */
function asFile({ code }) {
  if (/^(export|import) /m.test(code)) return code;
  return `import { type Context, ${Object.keys(library)} } from 'stepwell/flow';
export default async function ({ self, system, input }: Context) {\n${code}}\n`;
}

const [restart] = FLOWS.filter(({ page }) => page === 'docs/flows.md');
const folder = mkdtempSync(join(tmpdir(), 'stepwell-docs-'));
afterAll(() => rmSync(folder, { recursive: true }));
writeFiles(folder, {
  ...Object.fromEntries(
    SCRIPTS.filter((example) => !isExcerpt(example)).map((example) => [fileOf(example), asFile(example)]),
  ),
  'flows/restart.ts': restart.code,
  'package.json': '{ "type": "module" }',
  // Most examples leave out the types of their parameters, to stay short.
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      noImplicitAny: false,
      noEmit: true,
      skipLibCheck: true,
      module: 'preserve',
      target: 'es2023',
      types: [],
    },
  }),
});
cpSync(join(ROOT, 'node_modules/yaml'), join(folder, 'node_modules/yaml'), { recursive: true, dereference: true });
symlinkSync(ROOT, join(folder, 'node_modules/stepwell'));
symlinkSync(join(ROOT, 'node_modules/vitest'), join(folder, 'node_modules/vitest'));

test('the examples fit the types that are published', async () => {
  const tsc = promisify(execFile)(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')], { cwd: folder });
  expect((await tsc.catch((error) => error)).stdout).toBe('');
});

test.each(FLOWS)('the flow at $place runs', async (example) => {
  const { status, error } = await testFlow(join(folder, fileOf(example)), WORLD);
  expect({ status, error }).toEqual({ status: 'ENDED_SUCCESS' });
});

test.each(SCRIPTS.filter(isPlugin))('the plugin at $place runs its own examples', async (example) => {
  const { default: task } = await import(join(folder, fileOf(example)));
  expect(task.examples).not.toEqual([]);
  for (const { input } of task.examples) expect(await runTask(task, input)).toBeDefined();
});

test.each(SCRIPTS.filter(isExcerpt))('the lines at $place are in their file', ({ code, marks }) => {
  expect(readFileSync(join(ROOT, marks.from), 'utf8').split('\n')).toEqual(expect.arrayContaining(code.split('\n')));
});

describe.each(SCRIPTS.filter(isTest))('the test at $place', async (example) => {
  writeFiles(folder, { [fileOf(example)]: example.code.replaceAll("'flows/", `'${folder}/flows/`) });
  await import(join(folder, fileOf(example)));
});
