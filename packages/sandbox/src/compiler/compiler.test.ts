import { expect, test } from 'vitest';
import { compile, run } from '../run-flow.fixture.ts';

const FLOW = 'export default () => 1;';
const ZOD = "import { z } from 'stepwell/flow';";
const issueOf = (...args) =>
  compile(...args).then(
    () => undefined,
    (error) => error.issues?.[0] ?? error,
  );
const scriptNames = (bundle) => bundle.scripts.map(({ name }) => name);

test.each(
  [
    ['export default () => {\n  const x = ;\n}', { line: 2, column: 13, message: 'Unexpected token' }],
    [
      `\nimport fs from 'node:fs'; fs; ${FLOW}`,
      { line: 2, column: 16, message: /node:fs is not available.*system\.file/ },
    ],
    [`import { get } from 'https'; get(); ${FLOW}`, { message: /REST task/ }],
    [`import x from '${import.meta.filename}'; x(); ${FLOW}`, { message: /only files of its own repository/ }],
    [`import x from 'file:///etc/hostname'; x(); ${FLOW}`, { message: /only files of its own repository/ }],
    [`import x from '../../package.json'; x(); ${FLOW}`, { message: /outside the flow's repository/ }],
    ["export default () => import('../../x.ts')", { message: /outside the flow's repository/ }],
    ["export default () => require('/etc/hostname')", { message: /only files of its own repository/ }],
    [`import x from 'vitest'; x(); ${FLOW}`, { message: /Cannot find the package vitest/ }],
    [`import x from './gone'; x(); ${FLOW}`, { message: /Cannot find \.\/gone/ }],
    [
      `import { nope } from 'stepwell/flow'; nope(); ${FLOW}`,
      { line: 1, message: /"nope" is not exported by "stepwell\/flow"/ },
    ],
    ['export const x = 1', { message: /needs a default export/ }],
    ['', { message: /needs a default export/ }],
    [`await 1; ${FLOW}`, { message: /only inside a function/ }],
    [`\nthrow new Error('early'); ${FLOW}`, { line: 2, message: /top level threw Error: early/ }],
    [`for (;;) {} ${FLOW}`, { message: /2 s of computing/ }],
    [`const big = Array(1e6).fill(1); for (;;) JSON.stringify(big); ${FLOW}`, { message: /2 s of computing/ }],
    [`// ${'x'.repeat(2 ** 20)}\n${FLOW}`, { message: /larger than the limit \(1 MB/ }],
  ].map(([script, expected]) => [script.slice(0, 70), script, expected]),
)('refuses %j', async (_, script, { message, ...place }) => {
  expect(await issueOf(script)).toMatchObject({
    file: 'flows/test.ts',
    ...place,
    message: expect.stringMatching(message),
  });
});

test.each([
  ['z.string().refine(Boolean)', /refine/],
  ['z.string().transform(Number)', /transform/],
  ['z.string().trim()', /trim/],
  ['z.coerce.number()', /coerce/],
  ['z.string().catch("x")', /catch/],
  ['z.string().regex(/a/i)', /flags/],
  ['z.date()', /Date cannot be represented/],
  ['z.string().default(() => crypto.randomUUID())', /changes from call to call/],
  ['z.number().default(() => Date.now())', /changes from call to call/],
])('refuses the schema %s, which JSON Schema cannot express', async (field, message) => {
  const issue = await issueOf(`${ZOD}\nexport const inputSchema = z.object({ a: ${field} }); ${FLOW}`);

  expect(issue).toMatchObject({ line: 2, path: expect.stringMatching(/^inputSchema/) });
  expect(issue.message).toMatch(message);
});

test('schemas become JSON Schema, and Zod stays out of a flow that only exports them', async () => {
  const bundle = await compile(`${ZOD}
    const port = z.int().min(1);
    export const inputSchema = z.object({ url: z.url(), port: port.default(80) });
    export const outputSchema = { type: 'number' }; ${FLOW}`);

  expect(bundle.schemas.inputSchema).toMatchObject({ required: ['url'], properties: { port: { default: 80 } } });
  expect(bundle.schemas.outputSchema).toEqual({ type: 'number' });
  expect(scriptNames(bundle)).not.toContain('zod');
});

test('a check with Zod whose result is not used still runs', async () => {
  const { error } = await run(`${ZOD} export default ({ input }) => { z.string().parse(input); }`);

  expect(error.name).toBe('ZodError');
});

test('imports of its own files are bundled, and errors in them name them', async () => {
  const files = { 'lib/math.ts': 'export const two: number = 2', 'flows/data.json': '\uFEFF{"n": 1}', 'unused.ts': '' };
  const script =
    "import { two } from '../lib/math.js'; import data from './data.json'; export default () => two + data.n";

  expect(Object.keys((await compile(script, files)).files)).toEqual([
    'flows/data.json',
    'flows/test.ts',
    'lib/math.ts',
  ]);
  expect(await issueOf(script, { ...files, 'lib/math.ts': '\n\nlet =;;(' })).toMatchObject({
    file: 'lib/math.ts',
    line: 3,
  });
});

test('a file with a byte-order mark, CRLF and wide characters keeps its lines and its catch blocks', async () => {
  const script =
    "\uFEFFexport default () => {\r\n try { throw '😀é' } catch (text) {\r\n throw new Error(text) } }\r\n";

  expect((await run(script)).error.stack).toMatch(/^Error: 😀é\n {4}at flows\/test.ts:3:/);
});

test('a path with spaces and accents compiles, the same each time', async () => {
  const compileOdd = () => compile(FLOW, {}, 'my flows/été #1?.ts');

  expect(await compileOdd()).toEqual(await compileOdd());
});
