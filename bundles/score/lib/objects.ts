import { type Container, podOf } from './pod.ts';

export interface Workload {
  metadata: { name: string; annotations?: Record<string, string> };
  containers: Record<string, Container>;
  service?: { ports?: Record<string, { port: number; targetPort?: number; protocol?: string }> };
}

export const WORKLOAD_LABEL = 'stepwell.dev/workload';
export const REVISION_LABEL = 'stepwell.dev/revision';

/** The Kubernetes objects of a workload, each if it needs one. */
export async function objectsOf(
  { metadata, containers, service }: Workload,
  settings: { replicas?: number | null; volumeKinds?: string[] },
) {
  const { replicas, volumeKinds = [] } = settings;
  const { name, annotations } = metadata;
  const selector = { [WORKLOAD_LABEL]: name };
  const labels = { ...selector, 'app.kubernetes.io/name': name, 'app.kubernetes.io/managed-by': 'stepwell' };
  // The Secret is named by its content, so that a change to it restarts the pods and leaves no old key behind.
  const revision = (await sha256(JSON.stringify(podOf(containers, '', volumeKinds).content))).slice(0, 10);
  const secretName = `${name}-${revision}`;
  const { pod, content } = podOf(containers, secretName, volumeKinds);
  const ports = Object.entries(service?.ports ?? {}).map(
    ([portName, { port, targetPort = port, protocol = 'TCP' }]) => ({
      name: portName,
      port,
      targetPort,
      protocol,
    }),
  );

  const secret = {
    apiVersion: 'v1',
    kind: 'Secret',
    ...content,
    metadata: { name: secretName, labels: { ...labels, [REVISION_LABEL]: revision } },
  };
  const deployment = {
    apiVersion: 'apps/v1',
    kind: 'Deployment',
    metadata: { name, labels },
    spec: {
      replicas: replicas ?? undefined,
      selector: { matchLabels: selector },
      template: { metadata: { labels, annotations }, spec: pod },
    },
  };
  return {
    revision,
    deployment,
    secret: Object.keys({ ...content.data, ...content.stringData }).length > 0 ? secret : undefined,
    service:
      ports.length > 0
        ? { apiVersion: 'v1', kind: 'Service', metadata: { name, labels }, spec: { selector, ports } }
        : undefined,
  };
}

/** A project or an environment may have a name that a namespace may not. A hash keeps two such names apart. */
export async function namespaceOf(wanted: string): Promise<string> {
  if (/^(?!-)[a-z0-9-]{1,63}(?<!-)$/.test(wanted)) return wanted;
  const plain = wanted.toLowerCase().replace(/[^a-z0-9]+/g, '-');
  return `${plain.slice(0, 54)}-${(await sha256(wanted)).slice(0, 8)}`.replace(/^-+/, '');
}

async function sha256(text: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}
