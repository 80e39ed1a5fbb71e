import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { readLogs } from '@stepwell/workspace';
import { describe, expect, test, vi } from 'vitest';
import { temporaryFolder } from '../../../../../test/support/command.ts';
import { tablesHolding } from '../../../../../test/support/leaks.ts';
import { isolatedPuppet, lacksNetworkNamespace, puppet } from '../../../../../test/support/puppet.ts';
import { sshd } from '../../../../../test/support/sshd.ts';
import { findProgram, lacks } from '../../../../../test/support/system-packages.ts';
import { useHost } from '../../../../connectors/src/ssh/ssh.fixture.ts';
import { uploadOf } from '../../readers/upload.ts';
import { LIFECYCLE, LINKING, link, openBlueprints, ROOT_TYPE, sourceOf } from '../blueprints.fixture.ts';
import { readBlueprint } from '../read-blueprint.ts';

const lacksPython = lacks(findProgram('python3'), 'python3');
const SECRET = 'pa"ss\\wörd $(echo)';
const web = (operations, more = {}) => ({
  type: 'cloudify.nodes.WebServer',
  interfaces: { [LIFECYCLE]: operations },
  ...more,
});
const inUtf16 = (text) => ({ base64: Buffer.from(`\ufeff${text}`, 'utf16le').toString('base64') });
const alone = (operations, more) => ({ node_templates: { a: web(operations, more) } });

describe.skipIf(lacksPython)('on the worker', () => {
  test('a shell script gets inputs, process options and ctx, and what it stores is there for the next', async () => {
    const { install, instances, workspace, actor } = await openBlueprints();
    const cwd = realpathSync(temporaryFolder());
    const create = `\ufeff#!/bin/bash -e
      set_() { ctx instance runtime-properties "$@"; }
      set_ given "$1|$2|$PWD|$text|$list|$flag|$BOTH|\${process-none}"
      set_ deep.er.count @14
      set_ gone soon
      set_ read "$(ctx type) $(ctx node properties port.all[1]) $(ctx instance id) $(ctx deployment id) $(ctx workflow-id)"
      set_ quiet "$(ctx node properties port.all[0])|$(ctx -j node properties port.all[0])|$(ctx instance runtime_properties get no)"
      ctx instance runtime-properties no 2>errors || ctx node properties port 1 2>>errors || ctx source 2>>errors || ctx nod 2>>errors || true
      ctx logger warning "it's
two lines"
      ctx download-resource data.bin '@{"target_path": "copy.bin"}'
      ctx download-resource-and-render page.txt '@{"target_path": "page.txt", "template_variables": {"who": "wörld"}}'
      ctx log error "the task's own"`.replaceAll('\n', '\r\n');
    const inputs = {
      text: "it's $x",
      list: [1],
      flag: true,
      BOTH: 'input',
      process: { cwd, args: ['a b', 2], env: { BOTH: 'env' } },
    };
    const files = {
      'create.sh': create,
      start: `ctx instance runtime_properties pop gone >/dev/null; ctx instance runtime-properties deep.seen "$(ctx instance runtime-properties deep) $-"`,
      'data.bin': { base64: '/wANCg==' },
      'page.txt': '{{ who }} {{ ctx.node.properties.port.all[1] }}\n',
    };
    const start = {
      implementation: 'script.script_runner.tasks.run',
      inputs: { script_path: 'start', process: { command_prefix: 'sh -u' } },
    };
    const { id } = await install(
      alone({ create: { implementation: 'create.sh', inputs }, start }, { properties: { port: { all: [0, 81] } } }),
      files,
    );

    expect((await instances()).a_1).toEqual({
      given: `a b|2|${cwd}|it's $x|[1]|true|env|none`,
      deep: { er: { count: 14 }, seen: '{"er": {"count": 14}} u' },
      read: 'node-instance 81 a_1 dev install',
      quiet: '|0|',
    });
    expect(readFileSync(join(cwd, 'errors'), 'utf8').trim().split('\n')).toEqual([
      'ctx: There is no key no',
      expect.stringContaining('properties cannot be changed'),
      expect.stringContaining('has no ctx.source'),
      expect.stringContaining('There is no "nod"'),
    ]);
    expect(readFileSync(join(cwd, 'copy.bin')).toString('base64')).toBe('/wANCg==');
    expect(readFileSync(join(cwd, 'page.txt'), 'utf8')).toBe('wörld 81\n');
    const execution = await workspace.store.read.executions.head(id);
    const { items } = await workspace.read(actor, (scope) =>
      readLogs(scope, execution, { after: 0, limit: 100, children: true }),
    );
    expect(items.map(({ level, message }) => `${level} ${message}`)).toEqual(
      expect.arrayContaining(["warn it's", 'warn two lines', "error the task's own"]),
    );
  });

  test('a Python script has the module, source and target, and asks for another try', async () => {
    const { install, instances } = await openBlueprints();
    const files = {
      'scripts/link.py': `from cloudify import ctx
from cloudify.state import ctx_parameters as p
from cloudify.exceptions import RecoverableError
from beside import NAME
own = ctx.source.instance.runtime_properties
own.setdefault('tries', []).append(ctx.operation.retry_number)
if len(own['tries']) == 1:
    raise RecoverableError('not yet', retry_after=0)
if len(own['tries']) == 2:
    ctx.operation.retry(retry_after=0.01)
ctx.target.instance.runtime_properties[p.key] = [ctx.type, ctx.source.node.id, ctx.target.node.properties['port'], NAME]`,
      'scripts/beside.py': 'NAME = "beside"',
      'scripts/start.py': inUtf16(`import sys
sys.modules['jinja2'] = None
from cloudify import ctx
[relationship] = ctx.instance.relationships
ctx.instance.runtime_properties.update(target=relationship.target.instance.id, page=ctx.get_resource_and_render('page.txt', {'a': {'b': [7]}}))
try:
    ctx.get_resource_and_render('loop.txt')
except Exception as error:
    ctx.instance.runtime_properties['loop'] = str(error)`),
      'page.txt': inUtf16("{# no #}{{ a['b'][0] }}{{ a.none }} {{ctx.node.name}}"),
      'loop.txt': '\n{% for a in b %}{% endfor %}',
    };
    const establish = { implementation: 'scripts/link.py', inputs: { key: 'linked' } };
    const relationships = [{ ...link('connected_to', 'db'), target_interfaces: { [LINKING]: { establish } } }];
    await install({ node_templates: { db: web({}), a: web({ start: 'scripts/start.py' }, { relationships }) } }, files);

    expect(await instances()).toEqual({
      a_1: { tries: [0, 1, 2], target: 'db_1', page: '7 a', loop: expect.stringMatching(/^loop.txt:2: .*jinja2/) },
      db_1: { linked: ['relationship-instance', 'a', 80, 'beside'] },
    });
  });

  test('a failure keeps what was stored, and only max_retries tries it again, which an abort overrules', async () => {
    const { deploy, instances } = await openBlueprints();
    const counting = 'ctx instance runtime-properties tries "$(ctx instance runtime_properties get tries)x"\n';
    const again = { max_retries: 1, retry_interval: 0 };
    const files = {
      'fail.sh': `${counting}echo broken >&2; exit 3`,
      'abort.sh': `${counting}ctx abort-operation 'No use'; exit 0`,
      'raise.py': 'from cloudify import ctx\nctx.instance.runtime_properties["tries"] = "x"\n{}["key"]',
      'set.py': 'from cloudify import ctx\nctx.instance.runtime_properties["x"] = {1}',
    };
    const node_templates = {
      once: web({ create: 'fail.sh' }),
      twice: web({ create: { implementation: 'fail.sh', ...again } }),
      aborted: web({ create: { implementation: 'abort.sh', ...again } }),
      raised: web({ create: 'raise.py' }),
      unfit: web({ create: 'set.py' }),
    };
    const { statusMessage } = await deploy(sourceOf({ node_templates }, files));

    for (const part of ['exited with code 3: broken', 'failed: No use', "KeyError: 'key'", 'cannot be stored'])
      expect(statusMessage).toContain(part);
    expect(await instances()).toEqual({
      ...{
        once_1: { tries: 'x' },
        twice_1: { tries: 'xx' },
        aborted_1: { tries: 'x' },
        raised_1: { tries: 'x' },
        unfit_1: {},
      },
    });
  });

  test('a cancel keeps what was stored', async () => {
    const { start, act, ended, instances } = await openBlueprints();
    const begun = join(temporaryFolder(), 'begun');
    const files = { 'slow.sh': `ctx instance runtime-properties made yes; touch "$begun"; sleep 60` };
    const { id } = await start(sourceOf(alone({ create: { implementation: 'slow.sh', inputs: { begun } } }), files));
    await vi.waitUntil(() => existsSync(begun), 30_000);
    await act('execution', id, 'cancel');
    expect((await ended(id)).status).toBe('ENDED_CANCELLED');
    expect((await instances()).a_1).toEqual({ made: 'yes' });
  });
});

describe.skipIf(lacksPython || lacks(sshd, 'openssh-server'))('over SSH', () => {
  const host = useHost({ env: { WHERE: 'host' } });
  const hosted = (agent_config, node, compute = {}) => ({
    node_templates: {
      vm: { type: 'cloudify.nodes.Compute', properties: { agent_config }, ...compute },
      a: { ...node, relationships: [link('contained_in', 'vm')] },
    },
  });

  test('a script runs on the host that contains its node, with the same ctx, and secrets stay secret', async () => {
    const { install, instances, save, location, logs } = await openBlueprints();
    const { username: user, port, key } = host.login;
    await save('secret', 'key', { kind: 'token', values: { token: key } });
    await save('secret', 'password', { kind: 'token', values: { token: SECRET } });
    const out = join(host.newFolder(), 'out');
    const files = {
      'where.sh': 'ctx instance runtime-properties "$(ctx operation name | sed "s/.*\\.//")" "${WHERE:-worker}"',
      'boot.sh': 'ctx instance runtime-properties ip 127.0.0.1; ctx instance runtime-properties on "${WHERE:-worker}"',
      'create.sh': `#!/bin/sh -e
        [ -n "$(ctx operation retry-number)" ] || ctx retry-operation 'Not yet' @0
        printf '%s|%s|%s|%s' "$password" "$(ctx node properties port)" "$(ctx get-resource note.txt)" "$(ctx instance host-ip)" >"$out"
        ctx logger info "The password is $password"
        ctx instance runtime-properties kept "$password"`,
      'note.txt': 'a note',
    };
    const secret = { get_secret: 'password' };
    const operations = {
      create: { implementation: 'create.sh', inputs: { out, password: secret } },
      configure: { implementation: 'where.sh', executor: 'central_deployment_agent' },
      start: 'where.sh',
    };
    const compute = { interfaces: { [LIFECYCLE]: { create: 'boot.sh' } } };
    const node = web(operations, { properties: { port: secret } });
    const { id } = await install(hosted({ user, port, key: { get_secret: 'key' } }, node, compute), files);

    expect(readFileSync(out, 'utf8')).toBe(`${SECRET}|${SECRET}|a note|127.0.0.1`);
    expect(await instances()).toEqual({
      vm_1: { ip: '127.0.0.1', on: 'worker' },
      'a_1-1': { kept: '********', configure: 'worker', start: 'host' },
    });
    expect(await logs(id)).toContain('The password is ********');
    expect(await tablesHolding(location, 'rd $(echo)')).toEqual([]);
  });

  test.skipIf(lacks(puppet, 'puppet-agent') || lacksNetworkNamespace())(
    'Puppet runs with the facts of its node',
    async () => {
      const { install, save } = await openBlueprints({ bundles: ['puppet'] });
      await save('connector', 'vm', { type: 'SSH', input: host.login });
      const folder = host.newFolder();
      const puppet_config = {
        ...{ program: isolatedPuppet(folder), facts: { site: { name: 'shop' } } },
        manifest: { configure: 'site.pp' },
      };
      const facts = ['site_name', 'cloudify_node_id', 'cloudify_properties_port', 'cloudify_deployment_id'];
      const files = {
        'site.pp': `file { '${folder}/facts': content => "${facts.map((name) => `\${facts['${name}']}`)}" }`,
      };
      const node = { type: 'cloudify.puppet.nodes.WebServer', properties: { puppet_config } };
      const blueprint = { imports: ['plugin:cloudify-puppet-plugin'], ...hosted({ connector: 'vm' }, node) };

      // Any other Puppet would have the network.
      const { graph } = await readBlueprint(uploadOf(sourceOf(blueprint, files)));
      const runs = Object.values(graph.nodes.find(({ id }) => id === 'a_1-1').module.operations);
      expect(runs.map(({ input }) => input.entries.program.value)).toEqual([puppet_config.program]);
      await install(blueprint, files);
      expect(readFileSync(join(folder, 'facts'), 'utf8')).toBe('shop,a_1-1,80,dev');
    },
  );
});

test("Puppet's agent runs at the start, and in each operation that has tags", async () => {
  const puppet_config = {
    server: 'puppet.example.test',
    tags: ['a'],
    add_operation_tag: 'yes',
    operations_tags: { stop: 'b', unlink: 'c' },
  };
  const node_templates = {
    vm: { type: 'cloudify.nodes.Compute', properties: { agent_config: { connector: 'vm' } } },
    db: { type: ROOT_TYPE },
    a: {
      ...{ type: 'cloudify.types.puppet.web_server', properties: { puppet_config } },
      relationships: [link('contained_in', 'vm'), { type: 'cloudify.puppet.connected_to', target: 'db' }],
    },
  };
  const imports = ['http://types.example.test/spec/puppet-plugin/1.2/plugin.yaml'];
  const { graph } = await readBlueprint(uploadOf(sourceOf({ imports, node_templates })));
  const { module, edges } = graph.nodes.find(({ id }) => id === 'a_1-1');
  const runs = [...Object.values(module.operations), ...Object.values(edges[1].operations).flat()].map(
    ({ input }) => input.entries,
  );

  expect(runs.map(({ operation, tags }) => [operation.value, ...tags.value])).toEqual([
    ['start', 'a', 'cloudify_operation_start'],
    ['stop', 'a', 'cloudify_operation_stop'],
    ['unlink', 'a', 'cloudify_operation_unlink'],
  ]);
  expect(runs[2].facts.entries.cloudify.entries.related.entries.node_id.value).toBe('db_1');
});
