import { describe, expect, test } from 'vitest';
import { uploadOf } from '../readers/upload.ts';
import { issuesOf, LIFECYCLE, link, ROOT_TYPE, sourceOf } from './blueprints.fixture.ts';
import { Findings } from './language/written.ts';
import { readBlueprint } from './read-blueprint.ts';

const read = (...args) => readBlueprint(uploadOf(sourceOf(...args)));
const instancesIn = ({ graph }) =>
  Object.fromEntries(graph.nodes.filter(({ inputs }) => inputs.node).map((node) => [node.id, node]));
const propertiesOf = async (...args) => Object.values(instancesIn(await read(...args)))[0].inputs.properties.value;
const node = (fields) => `node_templates:\n  a:\n    type: ${ROOT_TYPE}\n    ${fields}`;
const mapped = (operation) => node(`interfaces: { ${LIFECYCLE}: { create: ${operation} } }`);

describe('imports', () => {
  test('are files of the folder, each read once, and any types.yaml that is not there means the base types', async () => {
    const files = {
      'types/web.yaml': 'imports: [more.yaml, ../blueprint.yaml]\nnode_types: { Web: { derived_from: More } }',
      'types/more.yaml': 'node_types: { More: { derived_from: cloudify.nodes.WebServer } }',
      'own-types.yaml': 'imports: [types/more.yaml]\ninputs: { port: { default: 81 } }',
      'copy/types.yaml': 'node_types: { cloudify.nodes.Root: {} }\npolicy_types: { any: {} }',
    };
    const imports = [
      'https://types.example.test/5.0/types.yaml',
      'types/web.yaml',
      'own-types.yaml',
      'copy/types.yaml',
    ];
    const web = { type: 'Web', properties: { port: { get_input: 'port' } } };
    expect(await propertiesOf({ imports, node_templates: { web } }, files)).toEqual({ port: 81 });
  });

  test('a mistake in one names that file', async () => {
    const files = { 'more.yaml': '\nnode_types:\n  A: { derived_form: B }' };
    expect(await issuesOf({ imports: ['more.yaml'], node_types: { A: {} } }, files)).toEqual([
      'blueprint.yaml:6: is also defined in more.yaml:3',
      'more.yaml:3: is not a known field (did you mean "derived_from"?)',
    ]);
  });

  test('a file as Windows saves it reads the same', async () => {
    const clean = sourceOf({
      description: 'One\nand two',
      node_templates: { a: { type: 'cloudify.nodes.WebServer' } },
    });
    const text = `\ufeff${clean.files['blueprint.yaml'].trimEnd().replaceAll('\n', '\r\n')}`;
    const saved = await readBlueprint(uploadOf({ ...clean, files: { 'blueprint.yaml': text } }));
    expect(saved).toEqual(await readBlueprint(uploadOf(clean)));
  });
});

test('a number that loses digits gets a warning, where it may be meant as a text', async () => {
  const { warnings } = await read('inputs:\n  a: { default: 3.10 }\n  b: { type: float, default: 1.0 }');
  expect(warnings).toMatchObject([{ line: 4, message: expect.stringContaining('3.10 is read as the number 3.1') }]);
});

test('a number keeps its spelling where a text is wanted, and only there', async () => {
  const blueprint = `inputs:
  python: { type: string, default: 3.10, constraints: [{ valid_values: [3.9, 3.10] }] }
node_types:
  App:
    derived_from: ${ROOT_TYPE}
    properties: { a: {}, b: { type: string }, c: { type: list, item_type: string }, d: {}, version: { type: float }, tag: {} }
node_templates:
  app:
    type: App
    properties: { a: { get_input: python }, b: 8.0, c: [1.20], d: { concat: [v, 2.0] }, version: 1.50, tag: 1.10 }`;
  expect(await propertiesOf(blueprint)).toEqual({
    a: '3.10',
    b: '8.0',
    c: ['1.20'],
    d: 'v2.0',
    version: 1.5,
    tag: '1.10',
  });
  expect((await read(blueprint, {}, { python: '3.10' })).warnings).toEqual([]);
});

test('reading stops at the hundredth error', async () => {
  const inputs = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`p${index}`, 1]));
  const findings = new Findings();
  const refuseAll = () => Object.keys(inputs).map((name) => findings.refuse({ path: name }, 'is wrong'));
  expect(refuseAll).toThrow('p0: is wrong');
  expect(await issuesOf('inputs: {}', {}, inputs)).toHaveLength(100);
});

describe('types', () => {
  const types = {
    data_types: {
      Endpoint: {
        properties: { host: { default: 'localhost' }, port: { type: 'integer' }, path: { required: false } },
      },
      Secure: { derived_from: 'Endpoint', properties: { port: { default: 443 }, verify: { type: 'boolean' } } },
    },
    node_types: {
      Base: {
        derived_from: ROOT_TYPE,
        properties: { size: { type: 'integer', default: 1 }, api: { type: 'Secure', default: { verify: true } } },
      },
      Large: { derived_from: 'Base', properties: { size: { default: 8 }, api: { default: { host: 'api' } } } },
    },
  };
  const withProperties = (properties) => ({ ...types, node_templates: { a: { type: 'Large', properties } } });

  test('give their defaults, those of a data type field by field', async () => {
    expect(await propertiesOf(withProperties({}))).toEqual({ size: 8, api: { host: 'api', port: 443, verify: true } });
    expect((await propertiesOf(withProperties({ api: { verify: 'no', path: '/' } }))).api).toEqual({
      ...{ host: 'api', port: 443, verify: false, path: '/' },
    });
  });

  test('refuse what does not fit, all at once', async () => {
    const issues = await issuesOf(withProperties({ size: '2', sise: 1, api: { port: 1.5, hots: 'x' } }));
    expect(issues.map((issue) => issue.replace(/^blueprint.yaml:\d+: /, ''))).toEqual([
      'There is no property "sise" (did you mean "size"?)',
      'must be a whole number, written without quotes',
      'There is no property "hots" (did you mean "host"?)',
      'must be a whole number',
    ]);
  });

  test("a template's operation adds to its type's, replaces it, or switches it off", async () => {
    const task = (type, inputs) => ({ implementation: `stepwell.task.${type}`, max_retries: 2, inputs });
    const declared = task('A', { x: { default: 1 }, y: { default: 2 } });
    const reading = await read({
      node_types: {
        Base: { interfaces: { i: { kept: declared, added: declared, other: declared, off: declared, new: declared } } },
        Derived: { derived_from: 'Base', interfaces: { i: { new: 'stepwell.task.C' } } },
      },
      node_templates: {
        a: { type: 'Derived', interfaces: { i: { added: { inputs: { y: 3 } }, other: 'stepwell.task.B', off: {} } } },
      },
    });
    const summary = Object.entries(instancesIn(reading).a_1.module.operations).map(([name, { type, input, retry }]) => [
      ...[name, type, input.args[0].value, retry.tries],
    ]);
    expect(summary).toEqual([
      ['i.kept', 'A', { x: 1, y: 2 }, 3],
      ['i.added', 'A', { x: 1, y: 3 }, 3],
      ['i.other', 'B', {}, 61],
      ['i.new', 'C', {}, 61],
    ]);
  });
});

describe('inputs', () => {
  const using = (inputs, value) => ({
    inputs,
    node_templates: { a: { type: 'cloudify.nodes.WebServer', properties: { port: value } } },
  });

  test('have defaults, which may use others, and can be picked from', async () => {
    const inputs = { name: { default: 'a' }, all: { default: { a: [1, { concat: [{ get_input: 'name' }, 2] }] } } };
    const blueprint = using(inputs, { get_input: ['all', 'a', 1] });
    expect(await propertiesOf(blueprint)).toEqual({ port: 'a2' });
    expect(await propertiesOf(blueprint, {}, { name: 'b' })).toEqual({ port: 'b2' });
  });

  test.each([
    [{ equal: [1] }, [1], [2]],
    [{ greater_than: 1 }, 2, 1],
    [{ greater_or_equal: 1 }, 1, '2'],
    [{ less_than: 'b' }, 'a', 'b'],
    [{ less_or_equal: 1 }, 1, 2],
    [{ in_range: [1, 3] }, 3, 4],
    [{ valid_values: ['a', 1] }, 1, '1'],
    [{ length: 1 }, '😀', 'ab'],
    [{ min_length: 2 }, [1, 2], 22],
    [{ max_length: 1 }, { a: 1 }, 'ab'],
    [{ pattern: 'a+' }, 'ab', 'ba'],
  ])('meet %j', async (constraint, good, bad) => {
    const blueprint = { inputs: { x: { constraints: [constraint] } } };
    expect(await issuesOf(blueprint, {}, { x: good })).toEqual([]);
    expect(await issuesOf(blueprint, {}, { x: bad })).toEqual([expect.stringMatching(/:6: The value does not meet/)]);
  });

  test('that have no value are left to whoever deploys, and all else is checked without them', async () => {
    const name = { get_input: 'name' };
    const blueprint = using(
      { name: {}, derived: { default: { concat: [name, 's'] } } },
      { get_secret: { get_input: 'derived' } },
    );
    blueprint.node_templates.a.instances = { deploy: name };
    expect((await read(blueprint)).unanswered).toMatchObject([{ line: 4, message: 'The input "name" needs a value' }]);

    blueprint.node_templates.a.interfaces = { i: { o: { implementation: 'aws.ec2.create', inputs: { name } } } };
    expect(await issuesOf(blueprint)).toEqual([
      expect.stringContaining('is in a plugin'),
      expect.stringContaining('needs a value'),
    ]);
  });

  test('must be given, declared and of their type, and a pattern cannot hold the server up', async () => {
    const blueprint = 'inputs:\n  name: {}\n  port: { type: integer }\n  x: { constraints: [pattern: "(a+)+$"] }';
    expect(await issuesOf(blueprint, {}, { nmae: 1, port: 'x', x: `${'a'.repeat(40)}b` })).toEqual([
      'blueprint.yaml:5: must be a whole number',
      'blueprint.yaml:6: It takes longer than 500 ms to check',
      'blueprint.yaml:3: There is no input "nmae" (did you mean "name"?)',
      'blueprint.yaml:4: The input "name" needs a value',
    ]);
  });
});

test('instances multiply with their containers, and connect to all or to one', async () => {
  const one = { ...link('connected_to', 'db'), properties: { connection_type: 'all_to_one' } };
  const instances = instancesIn(
    await read({
      node_templates: {
        app: { type: ROOT_TYPE, instances: { deploy: 2 }, relationships: [link('contained_in', 'host'), one] },
        host: { type: ROOT_TYPE, capabilities: { scalable: { properties: { default_instances: 2 } } } },
        db: { type: ROOT_TYPE, instances: { deploy: 2 } },
        none: { type: ROOT_TYPE, instances: { deploy: 0 } },
        watch: { type: ROOT_TYPE, relationships: [link('depends_on', 'db'), link('depends_on', 'none')] },
      },
    }),
  );
  const targets = Object.values(instances).map(({ id, edges }) => [id, ...edges.map(({ to }) => to.split('#')[1])]);
  expect(targets.map((ids) => ids.join(' '))).toEqual([
    ...['host_1', 'host_2', 'db_1', 'db_2'],
    ...['app_1-1 host_1 db_1', 'app_1-2 host_1 db_1', 'app_2-1 host_2 db_1', 'app_2-2 host_2 db_1'],
    'watch_1 db_1 db_2',
  ]);
});

const HOSTED = `  b:\n    type: ${ROOT_TYPE}\n    interfaces: { i: { o: run.sh } }
    relationships: [{ type: cloudify.relationships.contained_in, target: a }]`;
const host = (properties) =>
  `node_templates:\n  a:\n    type: cloudify.nodes.Compute\n    properties: ${properties}\n${HOSTED}`;
const schedule = (fields) => `deployment_settings:\n  default_schedules:\n    s: { ${fields} }`;
const port = (value) => `node_templates:\n  a:\n    type: cloudify.nodes.WebServer\n    properties: { port: ${value} }`;

test.each([
  ['imports: [plugin:cloudify-aws-plugin]', /^3: The plugin of plugin:cloudify-aws-plugin is written in Python/],
  ['imports: [https://example.test/openstack/plugin.yaml]', /^3: The plugin of .* is written in Python/],
  ['imports: [https://example.test/more.yaml]', /^3: .* is not downloaded/],
  ['imports: [ns--types.yaml]', /^3: .* has a namespace/],
  ['imports: [blueprint:other]', /^3: Importing blueprint:other is not supported/],
  ['imports: [../outside.yaml]', /^3: There is no file \.\.\/outside.yaml/],
  ['policies:\n  grow: { type: cloudify.policies.scaling }', /^4: Policies and scaling groups are not supported/],
  ['groups:\n  g: { members: [], policies: { p: {} } }', /^4: Policies are not supported/],
  ['node_template: {}', /^3: is not a known field \(did you mean "node_templates"/],
  ['node_templates: [a]', /^3: must be a map/],
  [
    'node_templates:\n  a: { type: cloudify.nodes.Component }',
    /^4: The type cloudify.nodes.Component is not supported/,
  ],
  ['node_templates:\n  a: { type: cloudify.nodes.Webserver }', /^4: .*did you mean "cloudify.nodes.WebServer"/],
  ['node_templates:\n  a: {}', /^4: is required/],
  ['node_types: { A: { derived_from: A } }\nnode_templates: { a: { type: A } }', /^3: A is derived from itself/],
  ['node_types: { A: { properties: { p: {} } } }\nnode_templates: { a: { type: A } }', /^4: The property "p" needs a/],
  [
    'data_types: { D: { properties: { a: { type: D }, b: { type: D } } } }\ninputs: { x: { type: D } }',
    /^3: D holds itself/,
  ],
  ['inputs: { x: { type: INTEGER, default: 1 } }', /^3: There is no type INTEGER \(did you mean "integer"/],
  ['inputs: { x: { default: { get_input: x } } }', /^3: The input "x" needs its own value/],
  [mapped('aws.cloudify_aws.ec2.create'), /^6: aws.cloudify_aws.ec2.create is in a plugin written in Python/],
  [`${mapped('aws.ec2.create')}\n    instances: { deploy: 0 }`, /^6: .* is in a plugin/],
  [mapped('rum.sh'), /^6: There is no file rum.sh .*did you mean "run.sh"/],
  [
    mapped('{ implementation: run.sh, executor: host_agent }'),
    /^6: .* is to run on a host, and a is contained in none/,
  ],
  [mapped('{ implementation: run.sh, inputs: { process: { sudo: true } } }'), /^6: This option of process is not/],
  [mapped('{ implementation: run.sh, max_retries: many }'), /^6: must be a whole number from -1 up$/],
  [mapped('{ implementation: run.sh, max_retries: "3" }'), /^6: must be a whole number .*, written without quotes$/],
  [mapped('{ implementation: run.sh, timeout: 1e30 }'), /^6: must be a number of seconds from 0 to/],
  [mapped('stepwell.puppet'), /^4: Puppet needs a property puppet_config/],
  [host('{ agent_config: { install_method: init_script } }'), /^6: Agents are not supported/],
  [host('{ agent_config: { user: me, key: ~/.ssh/id_rsa } }'), /^6: A key is not read from a path/],
  [host('{ ip: host.example.test }'), /^4: Scripts run on it over SSH, since agents are not supported/],
  [host('{ os_family: windows, agent_config: { connector: c } }'), /^9: .*Windows hosts are not supported/],
  [port('{ get_label: x }'), /^6: The function get_label is not supported/],
  [port('{ get_property: [SELF, port] }'), /^6: The property "port" of a needs its own value/],
  [port('{ get_property: [SELF, prot] }'), /^6: The property "prot" of a is not there \(did you mean "port"/],
  [port('{ get_property: [TARGET, port] }'), /^6: There is no TARGET here/],
  [port('{ get_secret: [a, b, c] }'), /^6: get_secret takes/],
  [port('{ get_attribute: [b, x] }'), /^6: There is no node "b"/],
  [port('{ get_attribute: a }'), /^6: takes a list/],
  [
    `${port('{ get_attribute: [b, x] }')}\n  b: { type: ${ROOT_TYPE}, instances: { deploy: 2 } }`,
    /^6: b has 2 instances/,
  ],
  [node('instances: { deploy: 1000000000 }'), /^4: There are more than 5000 instances/],
  [node('relationships: [{ type: cloudify.relationships.depends_on, target: b }]'), /^6: There is no node "b"/],
  [
    `${node('relationships: [{ type: cloudify.relationships.depends_on, target: b }]')}\n${HOSTED}`,
    /^4: .* a -> b -> a/,
  ],
  [schedule('workflow: instal, since: "2030-01-01 00:00", count: 1'), /^5: The blueprint has no workflow "instal"/],
  [schedule('workflow: scale, since: "2030-01-01 00:00", count: 1'), /^5: The parameter "scalable_entity_name" needs/],
  [schedule('workflow: install, since: "+1 day", recurrence: often'), /^5: "often" is not a period/],
  [schedule('workflow: install, since: soon, recurrence: 1d'), /^5: "soon" is not a time/],
  [schedule('workflow: install, since: "8:15"'), /^5: It needs recurrence or rrule, or count: 1/],
])('is refused at its line: %s', async (blueprint, issue) => {
  const issues = await issuesOf(blueprint, { 'run.sh': '' });
  expect(issues.map((line) => line.replace('blueprint.yaml:', ''))).toEqual([expect.stringMatching(issue)]);
});

test("a script that imports a part of Cloudify's library that is missing is named with its own line", async () => {
  const script =
    'from cloudify import ctx, manager as m\r\nimport cloudify.state\nfrom cloudify_rest_client import x\n';
  expect(await issuesOf(mapped('a.py'), { 'a.py': script })).toEqual([
    expect.stringMatching(/^a.py:1: cloudify.manager is not supported/),
    expect.stringMatching(/^a.py:3: cloudify_rest_client is not supported/),
  ]);
  const { warnings } = await read(mapped('a.py'), { 'a.py': 'try:\n    import cloudify.utils' });
  expect(warnings).toMatchObject([{ file: 'a.py', line: 2 }]);
});

test('what has no effect, or cannot be started, gets a warning at its line', async () => {
  const blueprint = `${node(`interfaces: { ${LIFECYCLE}: { heal: run.sh, start: { inputs: { a: 1 } } } }`)}
    instances: { deploy: 2 }
workflows: { touch: touch.py }
outputs: { one: { value: { get_attribute: [a, x] } } }
resource_tags: { a: b }`;
  const { warnings } = await read(blueprint, { 'run.sh': '' });
  expect(warnings.map(({ line, message }) => `${line}: ${message}`).sort()).toEqual([
    '10: has no effect without cloud plugins',
    '6: No workflow but execute_operation runs cloudify.interfaces.lifecycle.heal',
    '6: has no implementation, so nothing runs',
    expect.stringMatching(/^8: The workflow touch cannot be started: touch.py is written in Python/),
    expect.stringMatching(/^9: It is null, since a has 2 instances/),
  ]);
});

test('an import in brackets is named too', async () => {
  expect(
    await issuesOf(mapped('a.py'), { 'a.py': 'from cloudify import (\n  ctx,\n  manager,\n)\nprint(ctx)' }),
  ).toEqual([expect.stringMatching(/^a.py:1: cloudify.manager is not supported/)]);
});

test('timeout_recoverable gets a warning', async () => {
  const { warnings } = await read(mapped('{ implementation: run.sh, timeout_recoverable: true }'), { 'run.sh': '' });
  expect(warnings).toMatchObject([{ line: 6, message: expect.stringContaining('has no effect') }]);
});

describe('what Puppet would pass over is named', () => {
  const puppet = (config, operation = 'stepwell.puppet') => `node_types:
  Managed: { derived_from: ${ROOT_TYPE}, properties: { puppet_config: {} } }
node_templates:
  vm: { type: cloudify.nodes.Compute, properties: { agent_config: { connector: vm } } }
  a:
    type: Managed
    relationships: [{ type: cloudify.relationships.contained_in, target: vm }]
    properties: { puppet_config: { ${config} } }
    interfaces: { ${LIFECYCLE}: { start: ${operation} } }`;

  test.each([
    [puppet('execute: "notify { a: }"'), /:10: must be a map/],
    [puppet('server: a, facts: { get_attribute: [vm, facts] }'), /:10: must be a map/],
    [puppet('server: a, execute: { start: b }'), /:10: With server/],
    [puppet('server: a', '{ implementation: stepwell.puppet, inputs: { tags: [b] } }'), /:11: Puppet takes no inputs/],
  ])('%#', async (blueprint, issue) => {
    expect(await issuesOf(blueprint)).toEqual([expect.stringMatching(issue)]);
  });

  test('code for an operation that is not mapped to it', async () => {
    const { warnings } = await read(puppet('execute: { strat: a }'));
    expect(warnings).toMatchObject([{ line: 10, message: expect.stringContaining('never runs') }]);
  });
});
