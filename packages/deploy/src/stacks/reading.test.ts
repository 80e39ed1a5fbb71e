import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { checkUpload } from '../check.ts';
import { uploadOf } from '../readers/upload.ts';
import { elaborated, refusals, sourceOf, stackFiles } from './stack.fixture.ts';
import { buildStack } from './stack-graph.ts';

const named = (...names) => names.map((name) => ({ name }));
const giving = (...names) => ({ outputs: names.map((name) => ({ name, fromTfVar: 'it' })) });

describe('manifests', () => {
  test('an unknown field is a warning at its line', () => {
    const files = stackFiles({ a: {} });
    const withComponent = (text) => ({ ...files, 'a/hub-component.yaml': text });
    expect(
      elaborated(withComponent('kind: component\nrequires:\nparameters:\n- name: x\n  value: 1\n  breif: y')).warnings,
    ).toEqual(['a/hub-component.yaml:6: "breif" is not a known field (did you mean "brief"?), and has no effect']);
  });

  test('a value of the wrong shape is a warning, and what follows it keeps its line', () => {
    const component = `provides: db
lifecycle: { bare: allow, readyConditions: [{ dns: a.test, waitSeconds: 5m }] }
parameters:
- value: 1
- just words
- { name: x, value: 2, brief: [a] }
- { name: y, value: 3, empty: deny }
outputs:
  name: z
  value: 4`;
    const stack = elaborated({ ...stackFiles({ a: {} }), 'a/hub-component.yaml': component });
    expect(stack).toMatchObject({ provides: ['db'], a: { parameters: { x: 2, y: 3 }, outputs: ['z'] } });
    expect(stack.warnings.map((line) => line.replace('a/hub-component.yaml:', ''))).toEqual([
      '1: provides: must be a list, and is read as a list of one',
      '2: lifecycle.readyConditions.0.waitSeconds: must be a whole number of seconds, up to 86400. It has no effect',
      '4: parameters.0.name: is required, so its entry has no effect',
      '5: parameters.1: must be an object, not a text. It has no effect',
      '6: parameters.2.brief: must be a text. It has no effect',
      '8: outputs: must be a list, and is read as a list of one',
      '7: Only "empty: allow" has an effect',
    ]);
  });

  test.each([
    ['components: { a: {} }', 'components: must be a list, not an object'],
    ['components: [{ source: { dir: a } }]', 'components.0.name: is required'],
    ['components: [{ name: a, source: a }]', 'components.0.source: must be an object, not a text'],
    ['fromStack: [base]', 'fromStack: must be a text'],
    ['outputs: [{ name: x, kind: [secret] }]', 'outputs.0.kind: must be a text'],
    ['parameters: [{ name: x, env: A-KEY }]', 'parameters.0.env: must be the name of a variable, such as AWS_REGION'],
  ])('%s is refused, since to pass it over could undeploy a component or show a secret', (text, message) => {
    expect(refusals({ 'hub.yaml': text })).toEqual([`hub.yaml:1: ${message}`]);
  });

  test('what looks like a number keeps its digits, or gets a warning that it does not', () => {
    const files = {
      'hub.yaml': 'components: [{ name: 1.10, source: { dir: 2.0 } }]\nparameters:\n- { name: v, value: 1.20 }',
      '2.0/hub-component.yaml': 'lifecycle: { bare: allow }\nparameters: [{ name: v }, { name: w, value: [1.50] }]',
    };
    expect(elaborated(files)).toMatchObject({
      '1.10': { dir: '2.0', parameters: { v: '1.20', w: [1.5] } },
      warnings: [
        'hub.yaml:3: 1.20 is read as a text. Write "1.20" for that, or 1.2 for the number',
        '2.0/hub-component.yaml:2: 1.50 is read as the number 1.5. Write "1.50" for the text, or 1.5 for the number',
      ],
    });
  });

  test('keywords may be in any case', () => {
    const components = {
      a: { parameters: named('pin'), outputs: [{ name: 'code', value: 'hunter2', kind: 'Secret/Token' }] },
      b: {},
    };
    const parameters = [{ name: 'pin', kind: 'SECRET', value: 'hunter2' }, ...named('with.b')];
    const stack = { kind: 'Stack', parameters, lifecycle: { requires: { optional: ['with.b:b'] } } };
    const files = stackFiles(components, stack);
    expect(elaborated(files, { 'with.b': 'False ' }).order).toEqual(['a']);
    expect(JSON.stringify(elaborated(files))).not.toContain('hunter2');
    const [{ node }] = buildStack(uploadOf(sourceOf(files))).components;
    expect(node.module.operations.deploy.outputs.args[1].entries.code.kind).toBe('hidden');
  });

  test('files with a byte-order mark and CRLF read as clean ones, also in UTF-16', () => {
    const files = stackFiles({
      a: { parameters: [{ name: 'x', value: 'one\ntwo\n' }], files: { Makefile: 'deploy:\nundeploy:\n' } },
    });
    const marked = Object.entries(files).map(([path, text]) => [path, `\uFEFF${text.replaceAll('\n', '\r\n')}`]);
    expect(elaborated(Object.fromEntries(marked))).toEqual(elaborated(files));
    const wide = marked.map(([path, text]) => [path, { base64: Buffer.from(text, 'utf16le').toString('base64') }]);
    const [{ node }] = buildStack(uploadOf(sourceOf(Object.fromEntries(wide)))).components;
    expect(node.module.operations.deploy.files.written['a/Makefile'].value).toBe('deploy:\nundeploy:\n');
  });

  test.each([
    ['an application', {}, { kind: 'application' }, /^hub.yaml:1: "kind: application" is not supported/],
    ['Skaffold', { files: { 'skaffold.yaml': '' } }, {}, /^hub.yaml:5: "a" is deployed with Skaffold/],
    [
      'no implementation',
      { files: { deploy: '' } },
      {},
      /^hub.yaml:5: "a" has no Makefile target or script for "undeploy"/,
    ],
    ['Helm with no chart', { files: { 'values.yaml': '' } }, {}, /no parameter with "env: HELM_CHART"/],
    ['an absolute folder', { entry: { source: { dir: '/srv/a' } } }, {}, /^hub.yaml:5: \/srv\/a is an absolute path/],
    ['a missing hook', { entry: { hooks: [{ file: 'x', triggers: ['*'] }] } }, {}, /^hub.yaml:9: There is no hook x/],
    [
      'an unfetched source',
      { entry: { source: { dir: 'b', git: { remote: 'x' } } } },
      {},
      /Only the command line fetches/,
    ],
    [
      'an output of nothing',
      { files: {}, lifecycle: { bare: 'allow' }, ...giving('x') },
      {},
      /Nothing runs that could print/,
    ],
  ])('%s is named before anything runs', (_, component, stack, message) => {
    expect(refusals(stackFiles({ a: component }, stack))).toEqual([expect.stringMatching(message)]);
  });

  test('extensions and options that have no effect are named', () => {
    const files = stackFiles(
      { a: { lifecycle: { options: { random: { bytes: 1 } } } } },
      { extensions: { init: ['gcp'] } },
    );
    expect(elaborated(files).warnings).toEqual([
      'hub.yaml:9: extensions.init is not supported, and does not run',
      'a/hub-component.yaml:3: lifecycle.options is not supported: there is no HUB_RANDOM',
    ]);
  });

  test.each([
    [{ Makefile: 'undeploy deploy : x\n', deploy: '' }, 'make'],
    [{ Makefile: 'deploy := 1\n\tdeploy:\n', 'deploy.sh': '', _deploy: '' }, 'script _deploy'],
    [{ 'bin/deploy.sh': '', 'values.yaml': '' }, 'script bin/deploy.sh'],
    [{ 'deploy.sh.template': '', 'main.tf': '' }, 'script deploy.sh'],
    [{ 'values.yaml.template': '', 'kustomization.yaml': '' }, 'helm'],
    [{ 'kustomization.yaml': '', 'main.tf': '' }, 'kustomize'],
    [{ 'main.tf.template': '' }, 'terraform'],
  ])('%j is deployed with %s', (files, tool) => {
    const parameters = [{ name: 'chart', value: 'x', env: 'HELM_CHART' }];
    const a = { parameters, templates: { files: ['*.template'] }, files: { undeploy: '', ...files } };
    expect(elaborated(stackFiles({ a })).a.verbs.deploy).toEqual([tool]);
  });
});

describe('order', () => {
  const depending = (...depends) => ({ entry: { depends } });

  test('is as given, or else by declaration and depends', () => {
    expect(elaborated(stackFiles({ a: depending('c'), b: {}, c: {} })).order).toEqual(['c', 'a', 'b']);
    const given = elaborated(stackFiles({ a: depending('b'), b: {} }, { lifecycle: { order: ['a', 'b'] } }));
    expect(given).toMatchObject({ order: ['a', 'b'], warnings: ['hub.yaml:9: "a" depends on "b", which runs later'] });
  });

  test('must hold each component once, and no cycle', () => {
    expect(refusals(stackFiles({ web: {}, db: {} }, { lifecycle: { order: ['wep', 'db', 'db'] } }))).toEqual([
      'hub.yaml:13: There is no component "wep" (did you mean "web"?)',
      'hub.yaml:15: "db" is in the order twice',
      'hub.yaml:5: "web" is not in lifecycle.order',
    ]);
    expect(refusals(stackFiles({ a: depending('b'), b: depending('a') }))).toEqual([
      'hub.yaml:8: These depend on each other: a -> b -> a',
    ]);
  });

  test('with a list of mandatory components, the others are optional', () => {
    const { a, b } = elaborated(stackFiles({ a: {}, b: {} }, { lifecycle: { mandatory: ['a'] } }));
    expect([a.optional, b.optional]).toEqual([undefined, true]);
  });
});

describe('requirements', () => {
  test('are met by an earlier component, the platform or a program', () => {
    const components = { a: { provides: ['kubernetes'] }, b: { requires: ['kubectl', 'ingress', 'terraform'] } };
    expect(
      elaborated(stackFiles(components, { requires: ['aws'], platform: { provides: ['ingress'] } })),
    ).toMatchObject({
      programs: ['aws', 'tofu or terraform'],
      provides: ['kubernetes', 'kubectl'],
      b: { depends: ['a'] },
    });
    expect(refusals(stackFiles(components))).toEqual([
      expect.stringMatching(/^b\/hub-component.yaml:4: Nothing that runs earlier provides "ingress"/),
    ]);
  });

  test('one that is optional leaves its component out, as does a parameter that is false', () => {
    const files = stackFiles(
      { a: { requires: ['mesh'] }, b: {}, c: {} },
      {
        lifecycle: { requires: { optional: ['mesh', 'b.enabled:b'] } },
        parameters: [{ name: 'b.enabled', value: 'no' }],
      },
    );
    expect(elaborated(files)).toMatchObject({
      order: ['c'],
      warnings: [expect.stringContaining('"a" is left out'), expect.stringContaining('"b" is left out')],
    });
    expect(elaborated(files, { 'b.enabled': true }).order).toEqual(['b', 'c']);
  });

  test('an output cannot switch a component off', () => {
    const files = stackFiles(
      { a: giving('b.enabled'), b: {} },
      { lifecycle: { requires: { optional: ['b.enabled:b'] } } },
    );
    expect(refusals(files)).toEqual([
      expect.stringMatching(/^hub.yaml:14: b.enabled is known only during a deployment/),
    ]);
  });
});

describe('parameters', () => {
  const expanded = (value, parameters = []) =>
    elaborated(stackFiles({ a: { parameters: [{ name: 'it', value }] } }, { parameters })).a.parameters.it;

  test("a component's comes from the first source that has it", () => {
    const own = ['aimed', 'depended', 'latest', 'plain', 'own'].map((name) => ({ name, value: 'own' }));
    const files = stackFiles(
      {
        first: giving('aimed', 'depended'),
        second: giving('depended', 'latest'),
        third: giving('depended', 'latest'),
        user: {
          entry: { depends: ['first'] },
          parameters: [...own, { name: 'usual', default: 'default' }, { name: 'none', empty: 'allow' }],
        },
      },
      {
        parameters: [
          { name: 'aimed', component: 'user', value: 'aimed' },
          ...['aimed', 'depended', 'latest', 'plain'].map((name) => ({ name, value: 'stack' })),
        ],
      },
    );
    expect(elaborated(files).user.parameters).toMatchObject({
      ...{ aimed: 'aimed', depended: '${first:depended}', latest: '${third:latest}' },
      ...{ plain: 'stack', own: 'own', usual: 'default', none: '' },
    });
  });

  test('nested ones get the name, component and kind of their parent, and 0 and false are values', () => {
    const parameters = [
      { name: 'db', component: 'b', kind: 'link', parameters: [{ name: 'url', value: 'pg://${a:host}' }] },
      {
        name: 'n',
        parameters: [
          { name: 'zero', value: 0, default: 1 },
          { name: 'off', value: false, default: true },
        ],
      },
    ];
    const b = { parameters: named('db.url', 'n.zero', 'n.off') };
    expect(elaborated(stackFiles({ a: giving('host'), b }, { parameters })).b.parameters).toMatchObject({
      ...{ 'db.url': 'pg://${a:host}', 'n.zero': 0, 'n.off': false },
    });
  });

  test('only a link can name an output, and only of an earlier component', () => {
    const withKind = (kind, components) =>
      refusals(stackFiles(components, { parameters: [{ name: 'x', kind, value: '${host}' }] }));
    const user = { parameters: named('x') };
    expect(withKind('tech', { a: giving('host'), user })).toEqual([
      'hub.yaml:14: "host" is an output, which only a parameter with "kind: link" can name',
    ]);
    expect(withKind('link', { user, a: giving('host') })).toEqual([
      'hub.yaml:14: "host" is an output of "a", which does not run before this',
    ]);
  });

  test('one with no source is an error at its line', () => {
    expect(refusals(stackFiles({ a: { parameters: named('x') } }))).toEqual([
      expect.stringMatching(/^a\/hub-component.yaml:3: "x" has no value for the component "a"/),
    ]);
  });

  test('values expand 10 deep, and neither a loop nor doubling goes on for ever', () => {
    const chain = (length, times = 1) =>
      Array.from({ length }, (_, at) => ({ name: `p${at}`, value: at ? `\${p${at - 1}}`.repeat(times) : 'end' }));
    expect(expanded('<${p9}>', chain(10))).toBe('<end>');
    expect(() => expanded('${p10}', chain(11))).toThrow('more than 10 deep');
    expect(() => expanded('${p}', [{ name: 'p', value: 'x${p}' }])).toThrow('hub.yaml:10: Values name each other');
    expect(refusals(stackFiles({ a: { parameters: chain(60, 2) } }))[0]).toContain('grow too large');
  });

  test.each([
    ['#{zone.count + 1} of #{size(zone.names)} or #{len(zone.names)}', '3 of 2 or 2'],
    ['#{zone.names.map(name, region + name)}', ['eu-a', 'eu-b']],
    ['#{ {"eu-": "near"}[region] }', 'near'],
    ['#{limits.cpu > 1 ? "big" : "small"}', 'big'],
    ['#{has(zone.count) && !has(zone.other) && !has(absent.one)}', true],
    ['$region and #region, ${hub.componentName} in ${hub.stackName}', '$region and #region, a in shop'],
  ])('%s gives %j', (value, expected) => {
    const values = { 'zone.count': 2, 'zone.names': ['a', 'b'], region: 'eu-', limits: { cpu: 2 } };
    const parameters = Object.entries(values).map(([name, given]) => ({ name, value: given }));
    expect(expanded(value, parameters)).toEqual(expected);
  });

  test.each([
    ['#{1 +}', 'is not valid CEL'],
    ['#{regoin}', 'Nothing is named "regoin" (did you mean "region"?)'],
    ['#{region + 1}', 'no such overload'],
    [`#{[[1]]${'.map(a,a+a+a+a)'.repeat(16)}}`, 'it makes more than 64 MB'],
    [`#{[region]${'.map(a,a+a+a+a)'.repeat(14)}[0].split('')}`, 'it makes more than 64 MB'],
  ])('%s is refused at its line', (value, message) => {
    const parameters = [{ name: 'region', value: 'eu' }];
    const [line] = refusals(stackFiles({ a: { parameters: [{ name: 'it', value }] } }, { parameters }));
    expect(line).toMatch(/^a\/hub-component.yaml:4: /);
    expect(line).toContain(message);
  });

  test('inputs win, flat or nested, and are never expanded', () => {
    const parameters = named('dns.domain', 'size');
    const files = stackFiles(
      { a: { parameters }, b: { parameters } },
      { parameters: [{ name: 'dns.domain', value: 'x' }] },
    );
    expect(elaborated(files, { dns: { domain: '${y}' }, size: 1, 'size|b': 2 })).toMatchObject({
      a: { parameters: { 'dns.domain': '${y}', size: 1 } },
      b: { parameters: { size: 2 } },
    });
    expect(refusals(files, { 'dns.domian': 1 })).toEqual([
      'The stack has no parameter "dns.domian" (did you mean "dns.domain"?)',
    ]);
  });

  test('what is secret by its name, kind or source is not shown, nor is what is made from it', () => {
    const secret = [
      { name: 'db.adminPassword' },
      { name: 'a', kind: 'secret' },
      { name: 'b', fromEnv: 'API_TOKEN' },
      { name: 'c', fromFile: 'c' },
    ];
    const parameters = [...secret, { name: 'monkey' }].map((parameter) => ({ ...parameter, value: 'hunter2' }));
    const own = [...named('db.adminPassword', 'a', 'b', 'c', 'monkey'), { name: 'url', value: 'pg://${a}@${host}' }];
    const { user } = elaborated(stackFiles({ db: giving('host'), user: { parameters: own } }, { parameters }));
    expect(Object.keys(user.parameters).filter((name) => user.parameters[name].includes('hunter2'))).toEqual([
      'monkey',
    ]);
  });

  test('what a component calls secret is so for the whole stack', () => {
    const components = {
      db: { parameters: [{ name: 'db.password' }, { name: 'db.login', env: 'API_TOKEN' }] },
      user: { parameters: [{ name: 'url', value: 'pg://${db.password}@host' }] },
    };
    const stack = { parameters: [{ name: 'db.login', kind: 'user' }], outputs: named('db.login') };
    const shown = elaborated(stackFiles(components, stack), { 'db.password': 'hunter2', 'db.login': 'hunter2' });
    expect(JSON.stringify(shown)).not.toContain('hunter2');
  });

  test('an empty input counts only with empty: allow', () => {
    const parameters = [
      { name: 'a', value: 'kept' },
      { name: 'b', value: 'gone', empty: 'allow' },
      { name: 'c', kind: 'user' },
    ];
    const files = stackFiles({ user: { parameters: named('a', 'b') } }, { parameters });
    expect(elaborated(files, { a: '', b: '', c: '' })).toMatchObject({
      user: { parameters: { a: 'kept', b: '' } },
      warnings: [expect.stringContaining('"c" has no value')],
    });
  });

  test("check warns of a value that is left to the caller, and reads neither the server's variables nor its files", async () => {
    const parameters = [
      { name: 'path', fromEnv: 'PATH' },
      { name: 'text', fromFile: 'hub.yaml' },
    ];
    const files = stackFiles({ a: { parameters: [{ name: 'x', value: '#{path + text}' }] } }, { parameters });
    expect(await checkUpload(uploadOf(sourceOf(files)))).toMatchObject({
      ...{ format: 'stack', nodes: 1 },
      warnings: [
        { line: 9, message: expect.stringContaining('"path" has no value. Set PATH') },
        { line: 11, message: expect.stringContaining('"text" has no value. Write hub.yaml') },
      ],
    });
  });
});

describe('fromStack', () => {
  const values = (fields) => Object.entries(fields).map(([name, value]) => ({ name, value }));
  const base = stackFiles(
    { net: { parameters: named('a', 'b', 'c', 'd', 'e') }, db: {}, app: {} },
    {
      parameters: values({ a: 'base', b: 'base', c: 'base', d: 'base', e: 'base' }),
      outputs: values({ one: 1, two: 2 }),
    },
    { 'params.yaml': stringify({ parameters: values({ b: 'base file' }) }) },
  );
  const inBase = Object.fromEntries(Object.entries(base).map(([path, text]) => [`base/${path}`, text]));
  const child = (stack) =>
    stackFiles(
      { cache: {}, db: {}, last: {} },
      { meta: { fromStack: 'base' }, extensions: { include: ['one.yaml'] }, ...stack },
      {
        ...inBase,
        'one.yaml': stringify({ parameters: values({ d: 'included', e: 'included' }) }),
        'two.yaml': stringify({ parameters: values({ a: '', e: 'given' }) }),
      },
    );

  test('components, parameters and outputs are inherited, and the later value wins unless it is empty', () => {
    const files = child({
      lifecycle: { order: ['cache', 'db', 'last'] },
      parameters: values({ c: 'child', d: 'child' }),
      outputs: values({ two: '${c}' }),
    });
    expect(elaborated(files, { 'hub.parameterFiles': ['two.yaml'] })).toMatchObject({
      order: ['net', 'cache', 'db', 'app', 'last'],
      net: { dir: 'base/net', parameters: { a: 'base', b: 'base file', c: 'child', d: 'included', e: 'given' } },
      db: { dir: 'db' },
      outputs: { one: 1, two: 'child' },
    });
  });

  test('its order must be kept, and it cannot lead back', () => {
    expect(refusals(child({ lifecycle: { order: ['cache', 'db', 'net', 'last'] } }))).toEqual([
      expect.stringContaining('It must keep the order of fromStack: net, db'),
    ]);
    expect(refusals({ ...child({}), 'base/hub.yaml': 'kind: stack\nfromStack: ..' })).toEqual([
      'base/hub.yaml:2: fromStack leads back to hub.yaml',
    ]);
  });
});
