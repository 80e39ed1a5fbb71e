import { StepwellError } from '@stepwell/model';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { damaged, RUNS } from '../../../../test/support/damaged-text.ts';
import { sourceOf as blueprintOf, issuesOf, ROOT_TYPE } from '../blueprints/blueprints.fixture.ts';
import { readBlueprint } from '../blueprints/read-blueprint.ts';
import { elaborated, refusals, sourceOf, stackFiles } from '../stacks/stack.fixture.ts';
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

  test('whose nodes contain each other over 100 deep is refused', async () => {
    const within = (at) => (at ? [{ type: 'cloudify.relationships.contained_in', target: `p${at - 1}` }] : []);
    const nodes = numbered(101, (at) => ({ type: ROOT_TYPE, relationships: within(at) }));
    expect(await issuesOf({ node_templates: nodes })).toEqual([expect.stringContaining('more than 100 deep')]);
  });

  test('whose inputs name each other thousands deep is refused', async () => {
    const inputs = numbered(4000, (at) => ({ default: at < 3999 ? { get_input: `p${at + 1}` } : 1 }));
    expect(await issuesOf({ inputs })).toEqual([expect.stringMatching(/^blueprint.yaml: It is nested too deeply/)]);
  });
});

const placesIn = (value) =>
  typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [[key], ...placesIn(value[key]).map((path) => [key, ...path])])
    : [];
const SHAPES = [null, '', 'constructor', -1, 0.5, true, [], [[]], {}, { toString: 1 }, { get_input: 'names' }];

function withValueAt(example, path, value) {
  const document = parse(example);
  path.slice(0, -1).reduce((inner, key) => inner[key], document)[path.at(-1)] = value;
  return stringify(document);
}

/** Damage to a text seldom gets past YAML, so this puts a value of another shape in some place. */
const misshapen = (example) =>
  fc
    .tuple(fc.constantFrom(...placesIn(parse(example))), fc.constantFrom(...SHAPES))
    .map(([path, value]) => withValueAt(example, path, value));

/** JavaScript's own words in a refusal mean that the reader met something that it did not foresee. */
function expectReadOrRefused(texts, read) {
  const check = (error) => {
    if (!(error instanceof StepwellError && error.issues?.every(({ file }) => file))) throw error;
    expect(error.message).not.toMatch(/Cannot read prop|is not a function|is not iterable|Cannot convert/);
  };
  const property = fc.asyncProperty(texts, async (text) => void (await read(text).catch(check)));
  // These cost far more than a reading of one line does.
  return fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns / 16 });
}

describe('damaged', () => {
  const STACK = `kind: stack
components:
- {name: a, source: {dir: a}, hooks: [{file: hook, triggers: ['pre-*']}]}
- {name: b, source: {dir: a}, depends: [a]}
lifecycle: {order: [a, b], optional: [b], requires: {optional: ['on.off:b']}, readyConditions: [{dns: '\${x}'}]}
parameters:
- {name: on, parameters: [{name: off, value: 1.5}, {name: v, value: 1.50}]}
- {name: x, value: '#{on.off * 2.0}-\${on.off}', env: X}
- {name: y, kind: link, component: b, value: '\${a:out}'}
outputs: [{name: 'a:out'}]`;
  const COMPONENT = `kind: component
requires: [helm]
lifecycle: {verbs: [deploy, backup], bare: allow}
parameters: [{name: x, env: X}, {name: y, default: [1, {z: 2}]}]
outputs: [{name: out, fromTfVar: it/base64, kind: secret/token}]
templates: {files: ['*.template'], extra: [{kind: go, directories: [d]}]}`;
  const FILES = {
    ...{ 'hub.yaml': STACK, hook: '', 'a/hub-component.yaml': COMPONENT },
    ...{ 'a/deploy': '', 'a/t.template': '${x}', 'a/d/u': '{{.x}}' },
  };

  const parameters = Object.entries({ 'a.url': 'https://a.test/', 'a.list': [1, { b: 'c' }] }).map(([name, value]) => ({
    name,
    value,
  }));
  const withTemplate = (kind) => {
    const files = stackFiles({ a: { parameters, lifecycle: { bare: 'allow' }, templates: { kind, files: ['t'] } } });
    return (text) => ({ ...files, 'a/t.template': text });
  };

  /** Each with a text that it accepts. */
  const READERS = {
    stacks: [(text) => ({ ...FILES, 'hub.yaml': text }), STACK],
    components: [(text) => ({ ...FILES, 'a/hub-component.yaml': text }), COMPONENT],
    'curly templates': [withTemplate('curly'), '${a.url/port} ${a.list|json|base64|unbase64} ${a.url/parseURL}'],
    'mustache templates': [withTemplate('_mustache'), '{{#a_list}}{{.}}{{b}}{{/a_list}}{{=< >=}}<&a_url><^x><!y></x>'],
    'Go templates': [
      withTemplate('go'),
      '{{- range $i, $v := .a.list }}{{ if eq $i 0 }}{{ printf "%03d\\n" $v }}{{ else }}{{ ($v).b | indent 2 }}{{ end }}' +
        '{{ end }}{{/* c */}}{{ with index .a "url" }}{{ repeat 2 . | trunc -3 | toJson }}{{ end }}',
    ],
  };

  test.each(Object.entries(READERS))('%s are read, or refused with their file', async (_, [filesWith, example]) => {
    expect(elaborated(filesWith(example)).a).toBeDefined();
    await expectReadOrRefused(damaged(example), async (text) => elaborated(filesWith(text)));
  });

  test.each([
    ['hub.yaml', STACK],
    ['a/hub-component.yaml', COMPONENT],
  ])('so is a misshapen %s', async (file, example) => {
    await expectReadOrRefused(misshapen(example), async (text) => elaborated({ ...FILES, [file]: text }));
  });
});

describe('a blueprint is read, or refused with its file,', () => {
  const EXAMPLE = `imports: [types.yaml, 'plugin:cloudify-puppet-plugin']
data_types: {Size: {properties: {n: {type: integer, default: 2, constraints: [{in_range: [1, 3]}]}}}}
inputs: {size: {type: Size}, names: {type: list, item_type: string, default: [a]}}
node_types: {Web: {derived_from: cloudify.nodes.Root, properties: {p: {default: x, constraints: [{pattern: x}]}}}}
node_templates:
  vm: {type: cloudify.nodes.Compute, properties: {agent_config: {connector: c}}}
  web:
    type: Web
    instances: {deploy: {get_input: [size, n]}}
    interfaces: {i: {o: {implementation: s.py, max_retries: 1, inputs: {a: {get_attribute: [vm, ip]}}}}}
    relationships: [{type: cloudify.relationships.contained_in, target: vm, source_interfaces: {i: {o: s.py}}}]
  db:
    type: cloudify.puppet.nodes.DBMS
    properties: {puppet_config: {execute: {start: code}, tags: [t], facts: {f: {get_secret: s}}}}
    relationships: [{type: cloudify.relationships.contained_in, target: vm}]
outputs: {o: {value: {concat: [{get_property: [web, p]}, {get_capability: [other, c]}]}}}
workflows: {w: {mapping: stepwell.flow.f, parameters: {p: {default: 1}}}}
deployment_settings: {default_schedules: {s: {workflow: w, since: +1day, recurrence: 2 days}}}`;

  const read = (blueprint) => readBlueprint(uploadOf(blueprintOf(blueprint, { 's.py': 'from cloudify import ctx' })));

  test.each([
    ['damaged', damaged(EXAMPLE)],
    ['misshapen', misshapen(EXAMPLE)],
  ])('if it is %s', async (_, texts) => {
    expect((await read(EXAMPLE)).graph.nodes).toHaveLength(6);
    await expectReadOrRefused(texts, read);
  });

  test('if a map that cannot be made a text stands for one', async () => {
    const text = withValueAt(EXAMPLE, ['node_templates', 'web', 'type'], { toString: 1 });
    await expect(read(text)).rejects.toThrow('node_templates.web.type: must be a text');
  });
});
