import { parseDuration, type TaskContext, TaskError } from '@stepwell/model';
import { CapturedStream } from '../output/captured-stream.ts';
import type { KubeApi } from './api.ts';
import type { KubeObject } from './objects.ts';
import { PODS, pathOf } from './resources.ts';
import type { InputOf, K8sInput } from './schemas.ts';

interface ContainerStatus {
  name: string;
  state?: { waiting?: { reason?: string; message?: string }; terminated?: { exitCode?: number } };
}

export type Pod = KubeObject<
  { containers?: { name: string }[]; initContainers?: { name: string; restartPolicy?: string }[] },
  { phase?: string; containerStatuses?: ContainerStatus[]; initContainerStatuses?: ContainerStatus[] }
>;

type LogOptions = Pick<K8sInput, 'container' | 'tailLines' | 'since' | 'previous' | 'timestamps'>;

export async function logs(api: KubeApi, input: InputOf<'logs'>) {
  const { namespace } = api.access;
  const container = input.container ?? mainContainer(await api.json<Pod>(pathOf(PODS, namespace, input.name)));
  // The log is the output here, and is not copied into the execution's own.
  const { context } = api;
  const quiet: TaskContext = { ...context, log: (level, line) => level === 'warn' && context.log(level, line) };
  return readLog(api, pathOf(PODS, namespace, input.name, 'log'), { ...input, container }, quiet);
}

export function mainContainer({ metadata, spec }: Pod): string | undefined {
  return metadata?.annotations?.['kubectl.kubernetes.io/default-container'] ?? spec?.containers?.[0]?.name;
}

/** Each line also goes to the log of `context`. */
export async function readLog(api: KubeApi, path: string, options: LogOptions, context = api.context) {
  const { container, tailLines, since, previous, timestamps } = options;
  const sinceSeconds = since && Math.max(1, Math.ceil(parseDuration(since) / 1000));
  const reply = await api.send(path, {
    accept: '*/*',
    query: { container, tailLines, sinceSeconds, previous, timestamps },
  });
  const captured = new CapturedStream('stdout', context);
  try {
    for await (const chunk of reply.body) captured.write(Buffer.from(chunk));
    const { text, file, problem } = await captured.finish();
    if (problem) throw new TaskError(`The log was read, but ${problem}`, { code: 'BAD_OUTPUT' });
    return { logs: text, ...(file && { logsFile: file }) };
  } finally {
    captured.discard();
  }
}
