import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { MASK } from '@stepwell/model';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { tablesHolding } from '../../../../test/support/leaks.ts';
import { findProgram, lacks } from '../../../../test/support/system-packages.ts';
import { ENVIRONMENT, openPlatform } from '../deploy.fixture.ts';
import { sourceOf, stackFiles } from './stack.fixture.ts';

const picking = (...names) => names.map((name) => ({ name, fromTfVar: name }));
const noting = { deploy: 'echo "+$HUB_COMPONENT" >>"$TRAIL"', undeploy: 'echo "-$HUB_COMPONENT" >>"$TRAIL"' };

/** Every script of its stacks gets TRAIL, a file to write to. */
async function openStage() {
  const platform = await openPlatform();
  const file = join(temporaryFolder(), 'trail');
  let seen = 0;
  const source = (components, stack = {}, more = {}) => {
    const parameters = [{ name: 'trail', value: file, env: 'TRAIL' }, ...(stack.parameters ?? [])];
    return sourceOf(stackFiles(components, { ...stack, parameters }, more));
  };
  async function finished(...args) {
    const { id } = await platform.start(...args);
    const { status, statusMessage, error } = await platform.ended(id);
    return { id, failure: status === 'ENDED_SUCCESS' ? undefined : (error?.message ?? statusMessage) };
  }
  return {
    ...{ platform, source },
    deploy: (...stack) => finished(source(...stack)),
    ask: (action, request = {}) => finished(request, ENVIRONMENT, action),
    outputs: async ({ id }) => (await platform.act('deployment', id, 'outputs')).outputs,
    /** The lines that were written since it was last called. */
    trail() {
      const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n').slice(0, -1) : [];
      const fresh = lines.slice(seen);
      seen = lines.length;
      return fresh;
    },
  };
}

/** Puts scripts of these names first on the worker's PATH. */
function withPrograms(programs) {
  const folder = temporaryFolder(programs);
  for (const name of Object.keys(programs)) chmodSync(join(folder, name), 0o755);
  vi.stubEnv('PATH', folder + delimiter + process.env.PATH);
  onTestFinished(() => void vi.unstubAllEnvs());
}

test('printed outputs are passed along, and the secret ones reach no log or table', async () => {
  const { platform, deploy, outputs, trail } = await openStage();
  const script = String.raw`
    printf 'two\nlines\n' >note
    printf 'before\n\nOutputs:\n\nhost = "a \\"b\\" \\c"\r\nzone = 1\n# zone = 9\nzone=2\nzone = 1\n'
    printf 'pin = %s\nnote = file://note\nports = WzEsMl0=\n' "made-$((40 + 2))-up"
    printf 'echoed = %s\n\033[1mbold\033[0m = a\tb\n\nzone = after\n' "$GIVEN"
    echo "the pin is made-$((40 + 2))-up"
    sleep 600 &
    printf 'no newline'`;
  const db = {
    parameters: [{ name: 'db.password', env: 'GIVEN' }],
    files: { deploy: script, undeploy: '' },
    outputs: [
      ...picking('host', 'zone', 'note', 'echoed', 'bold'),
      { name: 'ports', fromTfVar: 'ports/base64/json' },
      { name: 'pin', fromTfVar: 'pin', kind: 'secret/token' },
      { name: 'both', value: '${zone}@#{ports[1] + 1}' },
    ],
  };
  const app = {
    parameters: [{ name: 'pin' }, { name: 'ports', env: 'PORTS' }],
    templates: { files: ['*.template'] },
    files: { 'conf.template': 'pin=${pin}', deploy: 'echo "$(cat conf) $PORTS" | tee -a "$TRAIL"', undeploy: '' },
  };
  const stack = {
    parameters: [{ name: 'db.password', value: 'given-password' }],
    outputs: db.outputs.map(({ name }) => ({ name })),
  };
  const deployment = await deploy({ db, app }, stack);

  expect(deployment.failure).toBeUndefined();
  const open = { host: 'a "b" \\c', zone: '1,2', note: 'two\nlines\n', bold: 'a\tb', ports: [1, 2], both: '1,2@3' };
  expect(await outputs(deployment)).toEqual({ ...open, pin: 'made-42-up', echoed: 'given-password' });
  expect((await platform.get('deployment', deployment.id)).outputs).toEqual({ ...open, pin: MASK, echoed: MASK });
  expect(trail()).toEqual(['pin=made-42-up [1,2]']);
  expect(await platform.logs(deployment.id)).toEqual(expect.arrayContaining(['before', 'zone = after', 'no newline']));
  for (const secret of ['made-42-up', 'given-password'])
    expect(await tablesHolding(platform.location, secret)).toEqual([]);
});

test('the log of a component with no secret output can be followed as it runs', async () => {
  const { platform, source } = await openStage();
  const files = { deploy: 'echo under way; sleep 600', undeploy: '' };
  const { id } = await platform.start(source({ a: { files } }));
  await expect.poll(() => platform.logs(id)).toContain('under way');
});

test('components run one at a time, only when they change, and come down backwards', async () => {
  const { source, deploy, ask, trail } = await openStage();
  const [a, b, c] = [{ files: noting }, { files: noting, parameters: [{ name: 'size', value: 1 }] }, { files: noting }];
  const failed = await deploy({ a, b: { files: { ...noting, deploy: 'echo no luck >&2; exit 3' } }, c });
  expect([failed.failure, trail()]).toEqual([expect.stringContaining('exited with code 3: no luck'), ['+a']]);

  await deploy({ a, b, c });
  expect(trail()).toEqual(['+b', '+c']);
  await deploy({ a: { files: { ...noting, extra: '' } }, b, d: c }, { parameters: [{ name: 'size', value: 2 }] });
  expect(trail()).toEqual(['-c', '+a', '+b', '+d']);
  const rehearsing = { files: { ...noting, 'deploy-test': 'echo "?$HUB_COMPONENT" >>"$TRAIL"' } };
  await ask('deploy', { ...source({ a: rehearsing, b }), planOnly: true });
  expect(trail()).toEqual(['?a']);
  await ask('destroy');
  expect(trail()).toEqual(['-d', '-b', '-a']);
});

test('an optional component may fail, and only those that need it fail with it', async () => {
  const { deploy, outputs, trail } = await openStage();
  const cache = { outputs: [{ name: 'url', value: 'cache' }], files: { ...noting, deploy: 'exit 1' } };
  const app = {
    parameters: [{ name: 'url', value: 'own', env: 'URL' }],
    files: { ...noting, deploy: 'echo "$URL" >>"$TRAIL"' },
  };
  const warmer = { entry: { depends: ['cache'] }, files: noting };
  const stack = { lifecycle: { optional: ['cache'] }, outputs: [{ name: 'cache:url' }] };

  const first = await deploy({ cache, app }, stack);
  expect([first.failure, await outputs(first), trail()]).toEqual([undefined, { 'cache:url': null }, ['own']]);
  expect((await deploy({ cache, app, warmer }, stack)).failure).toContain(
    'It needs the optional component "cache", which failed',
  );
  await deploy({ cache: { ...cache, files: noting }, app, warmer }, stack);
  expect(trail()).toEqual(['+cache', 'cache', '+warmer']);
});

test('a missing value or program is named before any component runs', async () => {
  const { platform, source, deploy, ask, trail } = await openStage();
  await expect(platform.start(source({ a: {} }, { parameters: [{ name: 'path', fromEnv: 'PATH' }] }))).rejects.toThrow(
    'hub.yaml:12: "path" has no value. Set PATH',
  );
  vi.stubEnv('PATH', temporaryFolder());
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await deploy({ a: { files: noting }, b: { requires: ['vault'] } })).failure).toContain(
    'b/hub-component.yaml:3: It needs vault, which this worker does not have',
  );
  expect(trail()).toEqual([]);

  const spared = await deploy(
    { b: { requires: ['vault'], files: noting } },
    { lifecycle: { requires: { optional: ['vault'] } } },
  );
  expect([spared.failure, (await ask('destroy')).failure, trail()]).toEqual([undefined, undefined, []]);
  expect(await platform.resources()).toEqual({});
});

test('hooks that match run around a verb in its folder tree, and custom verbs run on request', async () => {
  const { platform, deploy, ask, trail } = await openStage();
  const hooks = [
    { file: "it's/login", triggers: ['pre-*'] },
    { file: 'flaky', triggers: ['*-deploy'], error: 'ignore' },
    { file: 'flaky', triggers: ['pre-undeploy'] },
  ];
  const files = {
    ...noting,
    'bin/deploy.sh': '\uFEFF#!/bin/sh\r\necho "$(cat ~/login) ${PWD#"$HUB_BASE_DIR"} $HUB_STACK_NAME" >>"$TRAIL"\r\n',
    backup: 'echo Outputs:; echo "file = $target"; echo "token = abc"',
  };
  delete files.deploy;
  const more = { "it's/login.sh": 'basename "$PWD" >~/login', flaky: 'echo flaky >>"$TRAIL"; exit 1' };
  await deploy({ a: { entry: { hooks }, files }, b: {} }, { lifecycle: { verbs: ['backup'] } }, more);
  expect(trail()).toEqual(['flaky', "it's /a shop", 'flaky']);

  await ask('operate', { operation: 'backup', arguments: { target: 'x.tar' } });
  expect((await platform.resources())['component.default#a'].outputs).toEqual({
    backup: { file: 'x.tar', token: MASK },
  });
  await expect(ask('operate', { operation: 'undeploy' })).rejects.toThrow('None of the nodes has an operation');
  expect((await ask('destroy')).failure).toContain('The hook flaky failed');
  expect(trail()).toEqual(['flaky']);
});

test.skipIf(lacks(findProgram('curl'), 'curl'))(
  'ready conditions hold up what comes next, until their time is up',
  async () => {
    const { deploy, trail } = await openStage();
    const requests = [];
    const server = createServer(({ url }, response) => {
      requests.push([url, ...trail()].join(' '));
      response.writeHead(requests.length === 1 || url === '/down' ? 503 : 404).end();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const web = {
      ...{ files: {}, outputs: [{ name: 'url', value: `http://127.0.0.1:${server.address().port}` }] },
      lifecycle: { bare: 'allow', readyConditions: [{ dns: 'localhost:80', url: '${url}/up' }] },
    };
    const stack = { lifecycle: { readyConditions: [{ url: '${url}/down', waitSeconds: 1 }] } };

    expect((await deploy({ web, next: { files: noting } }, stack)).failure).toMatch(
      /\/down is not ready after 1 seconds/,
    );
    expect(requests.slice(0, 3)).toEqual(['/up', '/up', '/down +next']);
  },
);

describe('with stand-ins that note their arguments', () => {
  const standIn = `#!/bin/sh
    echo "\${0##*/} $*" >>"$TRAIL"
    case $* in
      *"get namespace"*) exit 1 ;;
      *" delete "*) echo 'no matches for kind "Fern" in version "garden.test/v1"' >&2; exit 1 ;;
    esac`;
  const variables = (fields) => Object.entries(fields).map(([env, value]) => ({ name: env.toLowerCase(), env, value }));
  const chart = {
    parameters: variables({
      NAMESPACE: 'web',
      HELM_CHART: 'nginx',
      HELM_REPO: 'https://charts.test',
      CHART_VERSION: '1.2.3',
    }),
    templates: { files: ['*.template'] },
    files: {
      'values.yaml.template': 'name: ${hub.componentName}',
      'pre-deploy': 'cat values.yaml - >>"$TRAIL" <<E\n\nE',
    },
  };
  const overlay = {
    parameters: variables({ NAMESPACE: 'app' }),
    files: { 'kustomization.yaml': '', 'crds/one.yaml': '' },
  };

  test('Helm and Kustomize get the conventional variables, and never run with no kubeconfig', async () => {
    withPrograms({ helm: standIn, kubectl: standIn });
    const { deploy, ask, trail } = await openStage();
    expect((await deploy({ chart, overlay })).failure).toContain('There is no kubeconfig');
    expect(trail()).toEqual(['name: chart']);
    const missing = await deploy({ chart, overlay }, { parameters: variables({ KUBECONFIG: '/none' }) });
    expect([missing.failure, trail()]).toEqual([expect.stringContaining('There is no kubeconfig'), ['name: chart']]);

    const KUBECONFIG = `/none:${join(temporaryFolder({ config: 'kind: Config' }), 'config')}`;
    await deploy({ chart, overlay }, { parameters: variables({ KUBECONFIG, DOMAIN_NAME: 'dev' }) });
    expect((await ask('destroy')).failure).toBeUndefined();
    const [kubectl, where] = ['kubectl --context=dev --namespace=app', '--kube-context=dev --namespace=web'];
    expect(trail()).toEqual([
      'name: chart',
      `helm upgrade chart nginx --install --create-namespace --wait --repo=https://charts.test --version=1.2.3 --values=values.yaml ${where}`,
      ...[
        'apply --server-side --force-conflicts --filename=crds',
        'get namespace app',
        'create namespace app',
        'apply --kustomize=.',
      ].map((line) => `${kubectl} ${line}`),
      `${kubectl} delete --kustomize=. --ignore-not-found`,
      `helm uninstall chart --ignore-not-found --wait ${where}`,
    ]);
  });
});

test.skipIf(lacks(findProgram('terraform'), 'terraform'))(
  'Terraform gets variables, templates and what a hook wrote',
  async () => {
    const { deploy, outputs, trail } = await openStage();
    const files = {
      'main.tf.template': `variable "given" {}
      variable "hooked" {}
      output "all" { value = [var.given, var.hooked, "{{size}}"] }`,
      'pre-deploy': `echo 'hooked = "hook"' >more.tfvars`,
      'post-deploy': noting.deploy,
    };
    const parameters = [{ name: 'size', value: 2, env: 'TF_VAR_given' }];
    const a = { parameters, files, templates: { kind: 'mustache', files: ['main.tf'] }, outputs: picking('all') };
    const deployment = await deploy({ a }, { outputs: [{ name: 'all' }] });

    expect(deployment.failure).toBeUndefined();
    expect([await outputs(deployment), trail()]).toEqual([{ all: ['2', 'hook', '2'] }, ['+a']]);
  },
);
