import { formatBytes, LIMITS, LimitExceededError, MissingInputError, suggestion, TaskError } from '@stepwell/model';
import { hasCode, type KubeApi } from './api.ts';
import { type KubeObject, withoutManagedFields } from './objects.ts';

export interface Resource {
  apiVersion: string;
  kind: string;
  plural: string;
  namespaced: boolean;
}

interface Discovered {
  name: string;
  kind: string;
  namespaced: boolean;
  shortNames?: string[];
}

interface Page<Item> {
  items?: Item[] | null;
  metadata?: { continue?: string };
}

/** The kinds that need no `apiVersion`, each with its short names. */
const BUILT_IN = {
  v1: [
    ...['ConfigMap cm', 'Event ev', 'Namespace ns', 'Node no', 'PersistentVolume pv', 'PersistentVolumeClaim pvc'],
    ...['Pod po', 'ResourceQuota quota', 'Secret', 'Service svc', 'ServiceAccount sa'],
  ],
  'apps/v1': ['DaemonSet ds', 'Deployment deploy', 'ReplicaSet rs', 'StatefulSet sts'],
  'batch/v1': ['CronJob cj', 'Job'],
  'autoscaling/v2': ['HorizontalPodAutoscaler hpa'],
  'policy/v1': ['PodDisruptionBudget pdb'],
  'networking.k8s.io/v1': ['Ingress ing', 'NetworkPolicy netpol'],
  'storage.k8s.io/v1': ['StorageClass sc'],
  'rbac.authorization.k8s.io/v1': ['ClusterRole', 'ClusterRoleBinding', 'Role', 'RoleBinding'],
  'apiextensions.k8s.io/v1': ['CustomResourceDefinition crd crds'],
};
const PAGE_SIZE = 500;
const MOST_RESTARTS = 2;

export const PODS: Resource = { apiVersion: 'v1', kind: 'Pod', plural: 'pods', namespaced: true };
export const JOBS: Resource = { apiVersion: 'batch/v1', kind: 'Job', plural: 'jobs', namespaced: true };

/** Asks the server what it calls a kind, so that custom resources work as built-in ones do. */
export async function findResource(
  api: KubeApi,
  { kind, apiVersion = builtInVersion(kind) }: { kind: string; apiVersion?: string },
): Promise<Resource> {
  const group = await api.find<{ resources?: Discovered[] }>(groupPath(apiVersion));
  const served = group?.resources?.filter(({ name }) => !name.includes('/')) ?? [];
  const found = served.find((entry) =>
    [entry.kind.toLowerCase(), entry.name, ...(entry.shortNames ?? [])].includes(kind.toLowerCase()),
  );
  if (found) return { apiVersion, kind: found.kind, plural: found.name, namespaced: found.namespaced };
  const kinds = served.map((entry) => entry.kind);
  const problem = group
    ? `has no kind "${kind}" in ${apiVersion}${suggestion(kind, kinds)}`
    : `does not serve ${apiVersion}`;
  throw new TaskError(`The cluster ${problem}`, { code: 'UNKNOWN_KIND' });
}

/** With no namespace, the path of the objects in all of them. */
export function pathOf(
  { apiVersion, plural, namespaced }: Resource,
  namespace?: string,
  ...rest: (string | undefined)[]
): string {
  const segments = [...(namespaced && namespace ? ['namespaces', namespace] : []), plural, ...rest];
  return [groupPath(apiVersion), ...segments.flatMap((segment) => (segment ? encodeURIComponent(segment) : []))].join(
    '/',
  );
}

export interface Listing {
  namespace?: string;
  labelSelector?: string;
  fieldSelector?: string;
  limit?: number;
}

/** Every page. A listing whose snapshot expires midway starts again, as going on would skip or repeat objects. */
export async function listAll<Item extends KubeObject>(
  api: KubeApi,
  resource: Resource,
  listing: Listing,
): Promise<Item[]> {
  for (let restarts = 0; ; restarts++) {
    try {
      return await listPages(api, resource, listing);
    } catch (error) {
      if (!hasCode(error, 'EXPIRED')) throw error;
      if (restarts === MOST_RESTARTS) throw new TaskError(error.message, { code: error.code, retryable: true });
    }
  }
}

async function listPages<Item extends KubeObject>(api: KubeApi, resource: Resource, listing: Listing): Promise<Item[]> {
  const { namespace, labelSelector, fieldSelector, limit = Number.POSITIVE_INFINITY } = listing;
  const { apiVersion, kind } = resource;
  let items: Item[] = [];
  let bytes = 0;
  let token: string | undefined;
  do {
    const query = { labelSelector, fieldSelector, limit: Math.min(PAGE_SIZE, limit - items.length), continue: token };
    const page = await api.json<Page<Item>>(pathOf(resource, namespace), { query });
    // The items of a built-in kind's list do not name their kind.
    const found = (page.items ?? [])
      .slice(0, limit - items.length)
      .map((item) => withoutManagedFields({ apiVersion, kind, ...item }));
    items = items.concat(found);
    bytes += Buffer.byteLength(JSON.stringify(found));
    if (bytes > LIMITS.valueBytes) {
      const problem = `The list of ${resource.plural} is larger than the limit of ${formatBytes(LIMITS.valueBytes)}`;
      throw new LimitExceededError(`${problem}. Narrow it with a selector, or give limit`);
    }
    token = page.metadata?.continue;
  } while (token && items.length < limit);
  return items;
}

function groupPath(apiVersion: string): string {
  return apiVersion.includes('/') ? `/apis/${apiVersion}` : `/api/${apiVersion}`;
}

function builtInVersion(kind: string): string {
  function isMeant(entry: string): boolean {
    const [name = '', ...shortNames] = entry.toLowerCase().split(' ');
    return [name, `${name}s`, `${name}es`, name.replace(/y$/, 'ies'), ...shortNames].includes(kind.toLowerCase());
  }
  const [apiVersion] = Object.entries(BUILT_IN).find(([, entries]) => entries.some(isMeant)) ?? [];
  if (apiVersion) return apiVersion;
  const known = Object.values(BUILT_IN).flatMap((entries) => entries.map((entry) => entry.replace(/ .*/, '')));
  throw new MissingInputError(`K8S input: apiVersion is required for the kind "${kind}"${suggestion(kind, known)}`);
}
