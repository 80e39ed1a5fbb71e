/**
 * The flow of the module `score-workload`: it runs a Score workload on Kubernetes.
 * ---
 * listed: false
 */
import type { Context, ModuleInput, Self } from 'stepwell/flow';
import { namespaceOf, objectsOf, REVISION_LABEL, WORKLOAD_LABEL, type Workload } from '../lib/objects.ts';

interface Request extends ModuleInput {
  params: Workload;
  inputs: {
    connector: string;
    namespace: string;
    createNamespace?: boolean;
    replicas?: number | null;
    waitForRollout?: boolean;
    volumeKinds?: string[];
  };
  outputs: { rollout?: Place; revision?: string };
}

/** Where a workload runs. */
interface Place {
  connector: string;
  namespace: string;
  kind: 'Deployment';
  name: string;
}

const OWNER = 'stepwell.dev/environment';
// Applying and deleting can be repeated, also after a crash.
const retry = { tries: 4, delay: '2s', backoff: 3 };

export default async function ({ self, input }: Context) {
  const { action, params, inputs, outputs, context } = input as Request;
  const { connector } = inputs;
  const namespace = await namespaceOf(inputs.namespace);
  const place: Place = { connector, namespace, kind: 'Deployment', name: params.metadata.name };
  const earlier = outputs.rollout;
  const hasMoved = earlier && (['connector', 'namespace', 'name'] as const).some((key) => earlier[key] !== place[key]);
  // The project a-b with the environment c, and the project a with b-c, would otherwise replace each other's workloads.
  const environment = `${context.project_id}/${context.env_id}`;
  const owner = (inputs.createNamespace && (await ownerOf(self, place))) || environment;
  if (action === 'destroy') {
    if (owner === environment) await removeWorkload(self, place);
    if (hasMoved) await removeWorkload(self, earlier);
    return {};
  }

  if (owner !== environment) self.fail(`The namespace ${namespace} belongs to the environment ${owner}`);

  const { revision, secret, deployment, service } = await objectsOf(params, inputs);
  const space = inputs.createNamespace
    ? { apiVersion: 'v1', kind: 'Namespace', metadata: { name: namespace, annotations: { [OWNER]: environment } } }
    : undefined;
  const manifest = [space, secret, deployment, service].filter((object) => object !== undefined);
  await self.connect(connector, { action: 'apply', namespace, manifest, force: true }, { name: 'Apply', retry });
  if (inputs.waitForRollout)
    await self.task('K8S', { ...place, action: 'wait', for: 'rollout' }, { name: 'Wait for the rollout' });

  if (action === 'update') {
    if (!service) await remove(self, place, 'Service');
    // Pods of the last revision may still run, and need its Secret to restart.
    const kept = [revision, outputs.revision].filter(Boolean).map((one) => `${REVISION_LABEL}!=${one}`);
    await remove(self, place, 'Secret', kept);
    if (hasMoved) await removeWorkload(self, earlier);
  }
  return {
    name: place.name,
    namespace,
    host: service ? `${place.name}.${namespace}.svc` : null,
    revision,
    rollout: place,
  };
}

async function ownerOf(self: Self, { connector, namespace: name }: Place): Promise<string | undefined> {
  const request = { connector, action: 'get', kind: 'Namespace', name, ignoreNotFound: true } as const;
  const { object } = await self.task('K8S', request, { name: 'Look at the namespace', retry });
  return object?.metadata?.annotations?.[OWNER];
}

async function removeWorkload(self: Self, place: Place): Promise<void> {
  for (const kind of ['Service', 'Deployment', 'Secret']) await remove(self, place, kind);
}

/** By label, so that nothing goes that only has the same name. */
async function remove(self: Self, { connector, namespace, name }: Place, kind: string, more: string[] = []) {
  const labelSelector = [`${WORKLOAD_LABEL}=${name}`, ...more].join(',');
  await self.connect(
    connector,
    { action: 'delete', namespace, kind, labelSelector },
    { name: `Delete ${kind}s`, retry },
  );
}
