// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the pipeline's own expressions
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../../bundles/pipelines/lib/evaluate.ts';
import { compilePipeline } from './compile.ts';
import { parseTemplate } from './expression.ts';
import { readInputs } from './inputs.ts';

const HEAD = `name: Test
on:
  deployment_request:
jobs:
  first:
    steps:
    - id: hello
      uses: actions/humanitec/log@v1
      with: {message: hello}
`;
const log = (message) => `    - uses: actions/stepwell/log\n      with:\n        message: ${message}\n`;
const job = (id, more = '') => `  ${id}:\n${more}    steps:\n${log('x')}`;
const compile = (text) => compilePipeline(text, 'p.yaml');

describe('an expression', () => {
  const context = {
    inputs: { 'env-id': 'dev', list: ['a', 'b'], n: 2, empty: '', map: { a: 1 }, sly: '${{ inputs.n }}' },
  };
  test.for([
    ['${{ inputs.env-id }}', 'dev'],
    ['${{inputs.n}}', 2],
    ['${{ inputs.list[1] }} of ${{ inputs.list }}', 'b of ["a","b"]'],
    ["${{ inputs['env-id'] }}${{ inputs.none.deeper }}!", 'dev!'],
    ["${{ inputs.empty || inputs.none || 'it''s }} here' }}", "it's }} here"],
    ["${{ inputs.n == 2 && 'yes' || 'no' }}", 'yes'],
    ["${{ inputs.n == '2' }}", false],
    ['${{ ! inputs.none && !(inputs.n != 2) }}', true],
    ['${{ inputs.none == null && inputs.n >= 2 && inputs.n < 2.5 }}', true],
    ['${{ toJSON(inputs.map) }}', '{"a":1}'],
    ['${{ fromjson(tojson(inputs.map)) == inputs.map }}', true],
    ["${{ contains(inputs.list, 'a') && startsWith('abc', 'ab') && join(inputs.list, '+') }}", 'a+b'],
    ['${{ inputs.constructor || inputs.list.map || inputs.__proto__ }}', null],
    ['${{ inputs.sly }} ${x} $$', '${{ inputs.n }} ${x} $$'],
    ["${{ '${{' }}", '${{'],
  ])('%s gives %j', ([text, value]) => {
    expect(
      evaluate(
        parseTemplate(text, () => undefined),
        context,
      ),
    ).toEqual(value);
  });

  test.for([
    ['${{ inputs environment }}', 'expected an operator or }}, but found "environment"'],
    ['${{ inputs.n', 'but the text ends'],
    ['${{ }}', 'expected a value'],
    ['${{ inputs.n = 1 }}', 'found "="'],
    ['${{ inputs.n == "a" }}', 'single quotes'],
    ['${{ inputs.n == ‘a’ }}', 'straight single quotes'],
    ['${{ tojsn(1) }}', 'did you mean "tojson"'],
    ['${{ tojson(1, 2) }}', 'takes one value, not 2'],
    [`\${{ ${'('.repeat(10_000)} }}`, 'more than 100'],
  ])('%# is refused with its cause', ([text, message]) => {
    expect(() => parseTemplate(text, () => undefined)).toThrow(message);
  });
});

describe('a pipeline', () => {
  test.for([
    [log('${{ inputs.env }}'), 'p.yaml:12: jobs.first.steps.1.with.message: in ${{ inputs.env }}, inputs has no "env"'],
    [
      log('>\n          ${{ inputs.env_id }} and\n\n          ${{ input.x }}'),
      /p.yaml:15: .* \(did you mean "inputs"\?\)/,
    ],
    [log('${{ steps.later.status }}'), 'no earlier step of this job has the id "later"'],
    [log('${{ steps.hello.outputs.x }}'), 'steps.hello.outputs has no "x"'],
    [log('${{ needs.first.status }}'), '"first" is not among the needs'],
    [log('${{ app.values[inputs.env_id] }}'), 'must be asked for by its name'],
    ['    - uses: actions/humanitec/deplyo@v1\n', /p.yaml:10: .*did you mean "deploy"/],
    ['    - uses: actions/humanitec/log@v2\n', 'with or without @v1'],
    ['    - uses: actions/humanitec/log\n', 'p.yaml:10: jobs.first.steps.1.with.message: is required by log'],
    [`${log('x')}        level: 1\n`, 'p.yaml:13: jobs.first.steps.1.with.level: is no input of log'],
    [`${log('x')}      id: hello\n`, 'p.yaml:13: jobs.first.steps.1.id: an earlier step of this job has the same id'],
    [`${log('x')}      if: \${{ true }} && \${{ false }}\n`, /p.yaml:13: .*always true/],
    [
      job('second', '    needs: frist\n'),
      'p.yaml:11: jobs.second.needs.0: there is no job "frist" (did you mean "first"?)',
    ],
    [job('a', '    needs: [b]\n') + job('b', '    needs: [a]\n'), 'these jobs wait for each other: a → b → a'],
    ['#'.repeat(200_000), 'p.yaml: It has more than the 200000 characters'],
    ['permissions:\n  run-as: someone\n', 'p.yaml:11: permissions.run-as: can only be inherit'],
    ['concurrency:\n  group: ${{ app.values.X }}\n', 'there is no "app"'],
  ])('%# is refused at its line', ([added, message]) => {
    expect(() => compile(HEAD + added)).toThrow(message);
  });

  test('needs a trigger', () => {
    expect(() => compile(HEAD.replace('on:\n  deployment_request:', 'on: {}'))).toThrow('p.yaml:2: on: needs one of');
  });

  test('has its jobs after those that they need, and an hour more than its long jobs ask for', () => {
    const text = HEAD + job('last', '    needs: [wait]\n') + job('wait', '    timeout-minutes: 1440\n');
    expect(compile(text).program.jobs.map(({ id }) => id)).toEqual(['first', 'wait', 'last']);
    const minutesOf = (given) => compile(given).program.timeoutMinutes;
    expect([HEAD, text, `${text}timeout-minutes: 5`].map(minutesOf)).toEqual([60, 1500, 5]);
  });

  test('reads the same with a byte-order mark and CRLF', () => {
    const text = HEAD + log('|\n          a\n          b');
    expect(compile(`\uFEFF${text.replaceAll('\n', '\r\n')}`)).toEqual(compile(text));
  });

  test('checks the inputs of a call, and fills in their defaults', () => {
    const declare = (inputs) => compile(HEAD.replace('deployment_request:', `pipeline_call: {inputs: ${inputs}}`));
    const { inputs } = declare('{tag: {required: true}, count: {type: integer, default: 2}}').on.pipeline_call;
    expect(readInputs(inputs, { tag: 'v1' })).toEqual({ tag: 'v1', count: 2 });
    expect(() => readInputs(inputs, {})).toThrow('tag: is required');
    expect(() => readInputs(inputs, { tag: 'v1', count: 1.5 })).toThrow('count: must be a whole number');
    expect(() => readInputs(inputs, { tag: 'v1', cuont: 1 })).toThrow('did you mean "count"');
    expect(() => declare('{count: {type: integer, default: many}}')).toThrow('must be of the type integer');
    expect(() => declare('{level: {default: 1.10}}')).toThrow('must be of the type string. Put it in quotes');
  });

  test("keeps the spelling of a number in an action's input, unless that is data", () => {
    const http = '    - {uses: actions/stepwell/http, with: {url: x, data: {ratio: 0.50}}}\n';
    const { steps } = compile(HEAD + log('1.10') + http).program.jobs[0];
    expect(steps.slice(1).map((step) => evaluate(step.with, {}))).toEqual([
      { message: '1.10' },
      { url: 'x', data: { ratio: 0.5 } },
    ]);
  });
});
