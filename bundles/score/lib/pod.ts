/** A container as a Score file becomes it. In a manifest of one's own, a value need not be a text. */
export interface Container {
  image: string;
  command?: string[];
  args?: string[];
  variables?: Record<string, unknown>;
  files?: Record<string, { content?: unknown; binaryContent?: string; mode?: string }>;
  volumes?: Record<string, { source: unknown; path?: string; readOnly?: boolean }>;
  before?: Record<string, { ready: 'started' | 'healthy' | 'complete' }>;
  resources?: Record<string, Record<string, unknown>>;
  livenessProbe?: Probe;
  readinessProbe?: Probe;
}

interface Probe {
  httpGet?: { host?: string; httpHeaders?: object[] };
  exec?: object;
}

/** What the pod takes from its Secret. */
interface SecretContent {
  stringData: Record<string, string>;
  data: Record<string, string>;
}

/** The pod's spec, and what must be in the Secret of that name. */
export function podOf(containers: Record<string, Container>, secretName: string, volumeKinds: string[]) {
  const content: SecretContent = { stringData: {}, data: {} };
  const volumes: { name: string; [kind: string]: unknown }[] = [];
  const fileItems: object[] = [];

  function variable(container: string, [name, given]: [string, unknown], index: number) {
    const value = asText(given);
    // Kubernetes would expand $(NAME), and make one $ of two.
    if (!value.includes('{{secret:')) return { name, value: value.replaceAll('$', '$$$$') };
    const key = `${container}.variable-${index}`;
    content.stringData[key] = value;
    return { name, valueFrom: { secretKeyRef: { name: secretName, key } } };
  }

  function mounts(container: string, { files = {}, volumes: mounted = {} }: Container) {
    const ofFiles = Object.entries(files).map(([mountPath, file], index) => {
      const key = `${container}.file-${index}`;
      if (file.binaryContent === undefined) content.stringData[key] = asText(file.content);
      else content.data[key] = file.binaryContent;
      fileItems.push({ key, path: key, mode: file.mode && Number.parseInt(file.mode, 8) });
      return { name: 'files', mountPath, subPath: key, readOnly: true };
    });
    const ofVolumes = Object.entries(mounted).map(([mountPath, { source, path, readOnly }]) => ({
      name: volumeFor(source),
      mountPath,
      readOnly,
      subPath: path?.replace(/^\/+/, '') || undefined,
    }));
    return [...ofVolumes, ...ofFiles];
  }

  /** Containers that name one source share one volume. */
  const volumeNames = new Map<string, string>();
  function volumeFor(source: unknown): string {
    const known = volumeNames.get(asText(source));
    if (known) return known;
    const name = `volume-${volumeNames.size}`;
    volumeNames.set(asText(source), name);
    const volume = volumeSourceOf(source);
    const [kind = ''] = Object.keys(volume);
    // Whoever deploys can write any source, and one such as hostPath would give them the node.
    if (!volumeKinds.includes(kind))
      throw new Error(`A volume of the kind ${kind} is not among the module's volumeKinds`);
    volumes.push({ ...volume, name });
    return name;
  }

  const all = inStartOrder(containers).map(([name, container]) => {
    const { image, command, args, variables = {} } = container;
    const resources = resourcesOf(container);
    const env = Object.entries(variables).map((entry, index) => variable(name, entry, index));
    const spec = { name, image, command, args, resources, env, volumeMounts: mounts(name, container) };
    return {
      spec: { ...spec, ...lifecycleOf(name, container) },
      isEarly: Object.keys(container.before ?? {}).length > 0,
    };
  });
  if (fileItems.length > 0) volumes.push({ name: 'files', secret: { secretName, items: fileItems } });
  const specs = (early: boolean) => all.filter(({ isEarly }) => isEarly === early).map(({ spec }) => spec);
  return { pod: { initContainers: specs(true), containers: specs(false), volumes }, content };
}

/** One that others wait for is an init container. If it is to go on running, that makes it a sidecar. */
function lifecycleOf(name: string, { before = {}, livenessProbe, readinessProbe }: Container) {
  const awaited = new Set(Object.values(before).map(({ ready }) => ready));
  if (awaited.has('complete')) return {};
  const probes = { livenessProbe: probeOf(livenessProbe), readinessProbe: probeOf(readinessProbe) };
  if (awaited.size === 0) return probes;
  if (!awaited.has('healthy')) return { ...probes, restartPolicy: 'Always' };
  const health = probes.readinessProbe ?? probes.livenessProbe;
  if (!health) throw new Error(`The container ${name} must be healthy before another starts, and has no probe`);
  return { ...probes, restartPolicy: 'Always', startupProbe: { ...health, periodSeconds: 2, failureThreshold: 150 } };
}

/** Score writes a thousand bytes as K, and Kubernetes takes only k. */
function resourcesOf({ resources }: Container) {
  const fit = (amounts: Record<string, unknown>) =>
    typeof amounts?.memory === 'string' ? { ...amounts, memory: amounts.memory.replace(/K$/, 'k') } : amounts;
  return resources && Object.fromEntries(Object.entries(resources).map(([bound, amounts]) => [bound, fit(amounts)]));
}

/** Kubernetes takes one kind, and Score prefers `exec`. */
function probeOf(probe: Probe | undefined) {
  return probe && (probe.exec ? { exec: probe.exec } : { httpGet: probe.httpGet });
}

function inStartOrder(containers: Record<string, Container>): [string, Container][] {
  const entries = Object.entries(containers);
  const ordered = new Map<string, Container>();
  const entered = new Set<string>();
  function visit([name, container]: [string, Container]) {
    if (entered.has(name)) return;
    entered.add(name);
    for (const other of entries) if (Object.hasOwn(other[1].before ?? {}, name)) visit(other);
    ordered.set(name, container);
  }
  entries.forEach(visit);
  return [...ordered];
}

/** A text names a claim. A resource says what it is in its output `source`. */
function volumeSourceOf(given: unknown): object {
  const value = typeof given === 'string' && given.startsWith('{') ? JSON.parse(given) : given;
  const source = Object(value).source ?? value;
  if (typeof source === 'string') return { persistentVolumeClaim: { claimName: source } };
  if (source && typeof source === 'object' && Object.keys(source).length === 1) return source;
  throw new Error('A volume needs the output "source": the name of a claim, or a map such as { emptyDir: {} }');
}

function asText(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value ?? null);
}
