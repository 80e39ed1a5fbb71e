/** The flow of the module `score-workload`: it runs a Score workload on Kubernetes. */
import type { Context, Self } from 'stepwell/flow';
import { namespaceOf, objectsOf, REVISION_LABEL, WORKLOAD_LABEL, type Workload } from '../lib/objects.ts';

interface Request {
  action: 'create' | 'update' | 'destroy';
  params: Workload;
  inputs: {
    connector: string;
    namespace: string;
    createNamespace?: boolean;
    replicas?: number | null;
    waitForRollout?: boolean;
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

// Applying and deleting can be repeated, also after a crash.
const retry = { tries: 4, delay: '2s', backoff: 3 };

export default async function ({ self, input }: Context) {
  const { action, params, inputs, outputs } = input as Request;
  const { connector } = inputs;
  const namespace = await namespaceOf(inputs.namespace);
  const place: Place = { connector, namespace, kind: 'Deployment', name: params.metadata.name };
  const earlier = outputs.rollout;
  const hasMoved = earlier && (['connector', 'namespace', 'name'] as const).some((key) => earlier[key] !== place[key]);
  if (action === 'destroy') {
    await removeWorkload(self, place);
    if (hasMoved) await removeWorkload(self, earlier);
    return {};
  }

  const { revision, secret, deployment, service } = await objectsOf(params, inputs.replicas ?? undefined);
  const space = inputs.createNamespace
    ? { apiVersion: 'v1', kind: 'Namespace', metadata: { name: namespace } }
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
