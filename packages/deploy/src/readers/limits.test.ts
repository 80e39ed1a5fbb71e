import { describe, expect, test } from 'vitest';
import { sourceOf as blueprintOf, issuesOf, ROOT_TYPE } from '../blueprints/blueprints.fixture.ts';
import { readBlueprint } from '../blueprints/read-blueprint.ts';
import { refusals, sourceOf, stackFiles } from '../stacks/stack.fixture.ts';
import { readStack } from '../stacks/stack-graph.ts';
import { uploadOf } from './upload.ts';

const numbered = (length, make) => Object.fromEntries(Array.from({ length }, (_, at) => [`p${at}`, make(at)]));
const twice = (value) => [value, structuredClone(value)];

describe('a stack', () => {
  test('has one time limit for all of its templates', () => {
    const files = {
      deploy: '',
      undeploy: '',
      ...numbered(10, () => '{{ range 2000 }}{{ range 2000 }}{{ end }}{{ end }}'),
    };
    const upload = uploadOf(sourceOf(stackFiles({ a: { files, templates: { kind: 'go', files: ['p*'] } } })));
    expect(() => readStack(upload, 300)).toThrow('hub.yaml: It takes more than 0.3 seconds to work out');
  });

  test('cannot make a huge text with a plain template or with CEL', () => {
    const big = { name: 'big', value: 'x'.repeat(100_000) };
    const files = { deploy: '', undeploy: '', 'a.template': '${big}'.repeat(50) };
    const many = { name: 'many', value: `#{[${Array(50).fill(0)}].map(n, big)}` };
    expect(refusals(stackFiles({ a: { files, parameters: [big], templates: { files: ['a'] } } }))).toEqual([
      expect.stringMatching(/^a\/a.template:1: It makes a text of more than/),
    ]);
    expect(refusals(stackFiles({ a: { parameters: [big, many] } }))).toEqual([
      expect.stringContaining('It makes a text of more than'),
    ]);
  });
});

describe('a blueprint', () => {
  const first = 'x'.repeat(1000);
  const doubling = (call, join) => (at) => (at ? join(twice(call(`p${at - 1}`))) : first);
  const ofInputs = (join) => ({
    inputs: numbered(18, (at) => ({ default: doubling((name) => ({ get_input: name }), join)(at) })),
  });
  const concat = (parts) => ({ concat: parts });
  const properties = numbered(
    16,
    doubling((name) => ({ get_property: ['SELF', name] }), concat),
  );

  test.each([
    ['inputs that double a text', ofInputs(concat)],
    ['inputs that double a list', ofInputs((parts) => parts)],
    [
      'properties that double a text',
      {
        node_types: { Big: { derived_from: ROOT_TYPE, properties: numbered(16, () => ({})) } },
        node_templates: { a: { type: 'Big', properties } },
      },
    ],
  ])('with %s is refused', async (_, blueprint) => {
    expect(await issuesOf(blueprint)).toEqual([expect.stringMatching(/^blueprint.yaml:\d+: .* too large/)]);
  });

  test('has one time limit for all of its types', async () => {
    const halves = (at) => ({ properties: at ? { a: { type: `p${at - 1}` }, b: { type: `p${at - 1}` } } : {} });
    const source = blueprintOf({ data_types: numbered(20, halves), inputs: { all: { type: 'p19' } } });
    await expect(readBlueprint(uploadOf(source), 300)).rejects.toThrow('blueprint.yaml: It takes more than 0.3');
  });

  test('whose inputs name each other thousands deep is refused', async () => {
    const inputs = numbered(4000, (at) => ({ default: at < 3999 ? { get_input: `p${at + 1}` } : 1 }));
    expect(await issuesOf({ inputs })).toEqual([expect.stringMatching(/^blueprint.yaml: It is nested too deeply/)]);
  });
});
