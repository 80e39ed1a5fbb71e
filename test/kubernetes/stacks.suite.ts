import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { ENVIRONMENT, openPlatform } from '../../packages/deploy/src/deploy.fixture.ts';
import { HELM } from '../../packages/deploy/src/stacks/shell.ts';
import { sourceOf, stackFiles } from '../../packages/deploy/src/stacks/stack.fixture.ts';
import { temporaryFolder } from '../support/command.ts';
import { access, ask, configMap, freshName, namesOf, workload } from './cluster.fixture.ts';
import { kubeconfigOf, requiredProgram } from './control-plane.fixture.ts';

for (const name of ['helm', 'kubectl']) requiredProgram(name);

const variables = (fields) => Object.entries(fields).map(([env, value]) => ({ name: env.toLowerCase(), env, value }));

/** Each script has a HOME of its own, and gets a kubeconfig that names only this cluster. */
async function openStage() {
  const platform = await openPlatform();
  const namespace = freshName();
  const kubeconfig = join(temporaryFolder({ config: kubeconfigOf(access, { token: access.token }) }), 'config');
  const shared = variables({ KUBECONFIG: kubeconfig, DOMAIN_NAME: 'test', NAMESPACE: namespace });
  const start = (components, parameters = []) =>
    platform.start(sourceOf(stackFiles(components, { parameters: [...shared, ...parameters] })));
  /** Gives why it failed, if it did. */
  async function failureOf(starting) {
    const { status, error, statusMessage } = await platform.ended((await starting).id);
    return status === 'ENDED_SUCCESS' ? undefined : (error?.message ?? statusMessage);
  }
  return {
    ...{ namespace, kubeconfig },
    deploy: (...stack) => failureOf(start(...stack)),
    destroy: () => failureOf(platform.start({}, ENVIRONMENT, 'destroy')),
    get: (group, path) => ask('GET', `${group}/namespaces/${namespace}/${path}`),
  };
}

const CHART = {
  'Chart.yaml': 'apiVersion: v2\nname: web\nversion: 1.0.0\n',
  'values.yaml': 'image: none\ncolour: none\nsize: none\n',
  'large.yaml': 'size: large\n',
  'templates/web.yaml': JSON.stringify(workload('Deployment', '{{ .Values.image }}')),
  'templates/flags.yaml': JSON.stringify(
    configMap('flags', { colour: '{{ .Values.colour }}', size: '{{ .Values.size }}' }),
  ),
};
const within = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));

const chart = (more = {}, files = {}) => ({
  requires: ['helm'],
  parameters: [{ name: 'image', value: 'web:1' }, ...variables({ HELM_CHART: 'web', ...more })],
  templates: { files: ['*.template'] },
  files: {
    'values.yaml.template': 'image: ${image}\n',
    'values-look.yaml': 'colour: red\n',
    ...within('charts/web', CHART),
    ...files,
  },
});
const image = (value) => [{ name: 'image', value }];

/** A kind of its own for each test, since a definition belongs to no namespace. */
function customKind(group, description = 'A plant') {
  const schema = { openAPIV3Schema: { type: 'object', description } };
  const definition = {
    ...{
      apiVersion: 'apiextensions.k8s.io/v1',
      kind: 'CustomResourceDefinition',
      metadata: { name: `ferns.${group}` },
    },
    spec: {
      group,
      scope: 'Namespaced',
      names: { kind: 'Fern', plural: 'ferns' },
      versions: [{ name: 'v1', served: true, storage: true, schema }],
    },
  };
  const object = { apiVersion: `${group}/v1`, kind: 'Fern', metadata: { name: 'one' } };
  return { definition: JSON.stringify(definition), object: JSON.stringify(object), path: `/apis/${group}/v1` };
}

const overlay = ({ definition, object }) => ({
  requires: ['kubectl'],
  parameters: [{ name: 'image', value: 'web:1' }],
  templates: { files: ['*.template'] },
  files: {
    'kustomization.yaml': 'resources: [settings.yaml, fern.yaml]\nnamePrefix: my-\n',
    'settings.yaml.template': JSON.stringify(configMap('settings', { image: '${image}' })),
    'fern.yaml': object,
    'crds/fern.yaml': definition,
  },
});

it('deploys, updates and undeploys a Helm and a Kustomize component', async () => {
  const { namespace, deploy, destroy, get } = await openStage();
  const fern = customKind(`${namespace}.test`);
  const components = { web: chart({ CHART_VALUES_FILE: 'large.yaml' }), overlay: overlay(fern) };
  for (const version of ['web:1', 'web:2']) {
    expect(await deploy(components, image(version))).toBeUndefined();
    expect(await get('/apis/apps/v1', 'deployments/web')).toMatchObject({
      spec: { template: { spec: { containers: [{ image: version }] } } },
      status: {
        updatedReplicas: 1,
        conditions: expect.arrayContaining([expect.objectContaining({ type: 'Available', status: 'True' })]),
      },
    });
    expect((await get('/api/v1', 'configmaps/my-settings')).data).toEqual({ image: version });
  }
  expect((await get('/api/v1', 'configmaps/flags')).data).toEqual({ colour: 'red', size: 'large' });
  expect(namesOf(await get(fern.path, 'ferns'))).toEqual(['my-one']);

  expect(await destroy()).toBeUndefined();
  const left = [
    get('/apis/apps/v1', 'deployments'),
    get('/api/v1', 'configmaps'),
    get('/api/v1', 'secrets'),
    get(fern.path, 'ferns'),
  ];
  expect((await Promise.all(left)).flatMap(namesOf)).toEqual([]);
});

it('fails a release whose pods never get ready, and mends it with the next deployment', async () => {
  const { deploy } = await openStage();
  expect(await deploy({ web: chart({ HELM_OPTS: '--timeout 2s' }) }, image('absent'))).toMatch(
    /deadline exceeded|timed out/,
  );
  expect(await deploy({ web: chart() })).toBeUndefined();
});

it('applies a large definition, and undeploys objects whose definition has gone', async () => {
  const { namespace, deploy, destroy, get } = await openStage();
  const fern = customKind(`${namespace}.test`, 'Long. '.repeat(50_000));
  expect(await deploy({ overlay: overlay(fern) })).toBeUndefined();
  await ask('DELETE', `/apis/apiextensions.k8s.io/v1/customresourcedefinitions/ferns.${namespace}.test`);
  await expect.poll(() => ask('GET', fern.path)).toBeUndefined();
  expect(await destroy()).toBeUndefined();
  expect(namesOf(await get('/api/v1', 'configmaps'))).toEqual([]);
});

it('undeploys components that never got into the cluster', async () => {
  const { namespace, deploy, destroy } = await openStage();
  expect(await deploy({ web: chart({}, { 'charts/web/templates/bad.yaml': '{{ fail "no luck" }}' }) })).toContain(
    'no luck',
  );
  expect(await destroy()).toBeUndefined();
  const { definition, object } = customKind(`${namespace}.test`);
  expect(
    await deploy({ overlay: overlay({ definition: definition.replace('Namespaced', 'Nowhere'), object }) }),
  ).toContain('Nowhere');
  expect(await destroy()).toBeUndefined();
});

it('deploys a component that is itself a chart, with definitions', async () => {
  const { namespace, deploy, get } = await openStage();
  const fern = customKind(`${namespace}.test`);
  const files = { ...CHART, 'crds/fern.yaml': fern.definition, 'templates/fern.yaml': fern.object };
  expect(await deploy({ web: { parameters: variables({ HELM_CHART: '.' }), files } })).toBeUndefined();
  expect(namesOf(await get(fern.path, 'ferns'))).toEqual(['one']);
});

it.for(['install', 'upgrade'])('takes up an %s of its own whose Helm died, and only its own', async (step) => {
  const { namespace, kubeconfig, get } = await openStage();
  const statuses = async () => (await get('/api/v1', 'secrets')).items.map(({ metadata }) => metadata.labels.status);
  const folder = temporaryFolder(within('charts/web', CHART));
  /** The platform here does not outlive a crash, so this runs the verb's script as a worker would. */
  function attempt(number, image) {
    const env = {
      ...{ PATH: process.env.PATH, HOME: folder, HUB_COMPONENT_DIR: folder, STEPWELL_ATTEMPT: `${number}` },
      ...{ KUBECONFIG: kubeconfig, NAMESPACE: namespace, COMPONENT_NAME: 'web', HELM_CHART: 'web' },
      HELM_OPTS: `--set image=${image}`,
    };
    const child = spawn('sh', ['-ec', HELM.deploy], { env, detached: true, stdio: ['ignore', 'ignore', 'pipe'] });
    const kill = () => void (child.exitCode ?? child.signalCode ?? process.kill(-child.pid, 'SIGKILL'));
    onTestFinished(kill);
    return {
      kill,
      ended: Promise.all([once(child, 'exit'), text(child.stderr)]).then(([[code], errors]) => ({ code, errors })),
    };
  }
  if (step === 'upgrade') expect(await attempt(1, 'web:1').ended).toMatchObject({ code: 0 });
  const dying = attempt(1, 'absent');
  await expect.poll(() => get('/apis/apps/v1', 'deployments/web').then(JSON.stringify)).toMatch('absent');
  dying.kill();
  await dying.ended;
  expect(await statuses()).toContain(`pending-${step}`);

  expect((await attempt(1, 'web:2').ended).errors).toContain('another operation');
  expect(await attempt(2, 'web:2').ended).toEqual({ code: 0, errors: expect.any(String) });
  expect((await statuses()).at(-1)).toBe('deployed');
  expect((await get('/apis/apps/v1', 'deployments/web')).spec.template.spec.containers[0].image).toBe('web:2');
});
