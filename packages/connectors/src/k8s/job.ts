import { randomBytes } from 'node:crypto';
import { InterruptedError, InvalidInputError, Shutdown, TaskError } from '@stepwell/model';
import { z } from 'zod';
import { hasCode, type KubeApi } from './api.ts';
import { mainContainer, type Pod, readLog } from './logs.ts';
import { jobObject, objectsIn } from './manifest.ts';
import { conditionOf, type KubeObject, reasonOf } from './objects.ts';
import { poll } from './poll.ts';
import { JOBS, listAll, PODS, pathOf } from './resources.ts';
import type { InputOf, K8sOutput } from './schemas.ts';

type Job = KubeObject<{ selector?: { matchLabels?: Record<string, string> } }>;
type Manifest = z.output<typeof jobObject>;

/** The name is saved before the Job is made, so that a later attempt finds that Job and makes no second. */
const stateSchema = z.object({ name: z.string(), namedAt: z.number(), isCreated: z.boolean() });

const DEFAULT_TTL_SECONDS = 86_400;
const LEAST_TTL_SECONDS = 300;
const CLEAN_UP_MS = 5000;

export async function runJob(api: KubeApi, input: InputOf<'runJob'>): Promise<Partial<K8sOutput>> {
  const [manifest, ...others] = objectsIn(input.manifest, jobObject);
  if (!manifest || others.length > 0) throw new InvalidInputError('K8S input: manifest must hold just one Job');
  const run = new JobRun(api, manifest);
  try {
    await run.start();
    const job = await run.awaitEnd();
    const output = { object: job, items: [], logs: '', ...(await run.lastOutput(job, input)) };
    const failed = conditionOf(job, 'Failed');
    if (failed?.status !== 'True') return output;
    const exit = output.exitCode ? `. Its container exited with code ${output.exitCode}` : '';
    throw new TaskError(`Job ${job.metadata?.name} failed: ${reasonOf(failed)}${exit}`, {
      code: 'JOB_FAILED',
      retryable: true,
      output,
    });
  } catch (error) {
    const { signal } = api.context;
    if (signal.aborted && !(signal.reason instanceof Shutdown)) await run.stop();
    throw error;
  }
}

class JobRun {
  readonly #api: KubeApi;
  readonly #manifest: Manifest;
  readonly #namespace: string;
  readonly #ttlSeconds: number;
  #name: string | undefined;

  constructor(api: KubeApi, manifest: Manifest) {
    this.#api = api;
    this.#manifest = manifest;
    this.#namespace = manifest.metadata.namespace || api.access.namespace;
    // A Job that went as soon as it ended would take its outcome with it.
    this.#ttlSeconds = Math.max(manifest.spec.ttlSecondsAfterFinished ?? DEFAULT_TTL_SECONDS, LEAST_TTL_SECONDS);
  }

  /** Takes up the Job of an earlier attempt, or makes one. */
  async start(): Promise<void> {
    const { state, resumed } = this.#api.context;
    const { data: saved } = stateSchema.safeParse(state);
    if (!saved) return this.#create(this.#newName());
    this.#name = saved.name;
    const { job } = await poll(this.#api.context, async () => ({ job: await this.#api.find<Job>(this.#path) }));
    if (job) {
      const isSpent = job.metadata?.deletionTimestamp || conditionOf(job, 'Failed')?.status === 'True';
      if (!resumed && isSpent) return this.#create(this.#newName());
      return this.#api.context.log('info', `Following Job ${saved.name}, which an earlier attempt started`);
    }
    if (!saved.isCreated && Date.now() - saved.namedAt < this.#ttlSeconds * 1000) return this.#create(saved.name);
    if (!resumed) return this.#create(this.#newName());
    throw new InterruptedError(`Job ${saved.name} is gone from the cluster, so it may or may not have done its work`);
  }

  awaitEnd(): Promise<Job> {
    return poll(this.#api.context, async () => {
      const job = await this.#api.find<Job>(this.#path);
      if (!job) throw new TaskError(`Job ${this.#name} was deleted before it had ended`, { code: 'JOB_DELETED' });
      if (['Complete', 'Failed'].some((type) => conditionOf(job, type)?.status === 'True')) return job;
      // Without the right to list pods there is merely less to tell.
      const [pod] = await this.#podsOf(job).catch(() => []);
      return `Job ${this.#name} ${pod ? `has the pod ${pod.metadata?.name}: ${describePod(pod)}` : 'has not ended'}`;
    });
  }

  /** The log and exit code of the newest pod. The Job's outcome stands even if they cannot be had. */
  async lastOutput(job: Job, { container, tailLines }: InputOf<'runJob'>): Promise<Partial<K8sOutput>> {
    let exit = {};
    try {
      const [pod] = await this.#podsOf(job);
      if (!pod) throw new TaskError('Its pods are gone', { code: 'NOT_FOUND' });
      const chosen = container ?? failedContainer(pod) ?? mainContainer(pod);
      const exitCode = statusesOf(pod).find(({ name }) => name === chosen)?.state?.terminated?.exitCode;
      if (exitCode !== undefined) exit = { exitCode };
      const path = pathOf(PODS, this.#namespace, pod.metadata?.name, 'log');
      return { ...exit, ...(await readLog(this.#api, path, { container: chosen, tailLines })) };
    } catch (error) {
      if (!(error instanceof TaskError)) throw error;
      this.#api.context.log('warn', `The log of Job ${this.#name} cannot be read. ${error.message}`);
      return exit;
    }
  }

  async stop(): Promise<void> {
    if (!this.#name) return;
    // By default a deleted Job leaves its pods running.
    const request = {
      method: 'DELETE',
      body: { propagationPolicy: 'Background' },
      signal: AbortSignal.timeout(CLEAN_UP_MS),
    };
    await this.#api.find(this.#path, request).catch((error: Error) => {
      this.#api.context.log('warn', `Job ${this.#name} could not be deleted, and may still run. ${error.message}`);
    });
  }

  get #path(): string {
    return pathOf(JOBS, this.#namespace, this.#name);
  }

  async #create(name: string): Promise<void> {
    const { context } = this.#api;
    const { metadata, spec } = this.#manifest;
    const state = { name, namedAt: Date.now(), isCreated: false };
    await context.saveState(state);
    this.#name = name;
    const body = {
      ...this.#manifest,
      metadata: { ...metadata, name, generateName: undefined },
      spec: { ...spec, ttlSecondsAfterFinished: this.#ttlSeconds },
    };
    const query = { fieldManager: 'stepwell', fieldValidation: 'Strict' };
    await this.#api.json(pathOf(JOBS, this.#namespace), { method: 'POST', query, body }).catch((error: unknown) => {
      // The request of an attempt that was cut off may arrive late.
      if (!hasCode(error, 'CONFLICT') || !error.message.includes('already exists')) throw error;
    });
    await context.saveState({ ...state, isCreated: true });
    context.log('info', `Created Job ${name}`);
  }

  /** A Job's name goes into a label of its pods, which holds 63 characters. */
  #newName(): string {
    const { name, generateName } = this.#manifest.metadata;
    const start = (name || generateName || 'stepwell').slice(0, 46).replace(/[-.]+$/, '');
    return `${start}-${randomBytes(5).toString('hex')}`;
  }

  /** The newest first. */
  async #podsOf({ spec }: Job): Promise<Pod[]> {
    const labels = Object.entries(spec?.selector?.matchLabels ?? { 'job-name': this.#name });
    const labelSelector = labels.map((pair) => pair.join('=')).join(',');
    const pods = await listAll<Pod>(this.#api, PODS, { namespace: this.#namespace, labelSelector });
    const createdAt = (pod: Pod) => pod.metadata?.creationTimestamp ?? '';
    return pods.sort((a, b) => createdAt(b).localeCompare(createdAt(a)));
  }
}

function statusesOf({ status }: Pod) {
  return [...(status?.initContainerStatuses ?? []), ...(status?.containerStatuses ?? [])];
}

/** The one that failed, unless the main one did too. A sidecar is killed at the end, so its code says nothing. */
function failedContainer(pod: Pod): string | undefined {
  const sidecars = pod.spec?.initContainers?.filter(({ restartPolicy }) => restartPolicy).map(({ name }) => name);
  const failed = statusesOf(pod)
    .filter(({ name, state }) => state?.terminated?.exitCode && !sidecars?.includes(name))
    .map(({ name }) => name);
  return failed.some((name) => name === mainContainer(pod)) ? undefined : failed[0];
}

/** Says why a pod is stuck, if it is: an image that cannot be pulled, or no node with room. */
function describePod(pod: Pod): string {
  const scheduled = conditionOf(pod, 'PodScheduled');
  const obstacle =
    scheduled?.status === 'False' ? scheduled : statusesOf(pod).find(({ state }) => state?.waiting)?.state?.waiting;
  return obstacle ? reasonOf(obstacle) : (pod.status?.phase ?? 'Pending');
}
