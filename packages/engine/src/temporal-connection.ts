import type { Logger } from '@stepwell/model';
import type { Workspace } from '@stepwell/workspace';
import { DefaultLogger, type LogEntry, makeTelemetryFilterString, NativeConnection, Runtime } from '@temporalio/worker';

export interface TemporalLocation {
  address: string;
  namespace: string;
  apiKey?: string;
  /** True for the system's authorities. All else is PEM. */
  tls?: true | { ca?: Buffer; cert?: Buffer; key?: Buffer; serverName?: string };
}

/** Once in a process, before it connects. */
export function installTemporalRuntime(logger: Logger): void {
  const forward = ({ level, message, meta }: LogEntry) => {
    const { workflowId: executionId, error } = meta ?? {};
    // The SDK warns of each retry, and the reconciler or the execution itself says what matters about those.
    logger[level === 'ERROR' ? 'error' : 'debug']({ executionId, error }, `Temporal: ${message}`);
  };
  Runtime.install({
    logger: new DefaultLogger('WARN', forward),
    shutdownSignals: [],
    telemetryOptions: {
      logging: { filter: makeTelemetryFilterString({ core: 'ERROR', other: 'ERROR' }), forward: {} },
    },
  });
}

export async function connectToTemporal({ address, apiKey, tls }: TemporalLocation): Promise<NativeConnection> {
  const detailed = typeof tls === 'object' && {
    serverRootCACertificate: tls.ca,
    serverNameOverride: tls.serverName,
    clientCertPair: tls.cert && tls.key ? { crt: tls.cert, key: tls.key } : undefined,
  };
  try {
    return await NativeConnection.connect({ address, apiKey, tls: detailed || (tls === true ? true : undefined) });
  } catch (cause) {
    throw new Error(`Cannot reach Temporal at ${address}: ${(cause as Error).message}`, { cause });
  }
}

/** How long Temporal keeps the history of a workflow that has ended. */
export async function historyRetentionMs(connection: NativeConnection, namespace: string): Promise<number> {
  const { config } = await connection.workflowService.describeNamespace({ namespace });
  return Number(config?.workflowExecutionRetentionTtl?.seconds ?? 0) * 1000;
}

/**
 * Refuses a Temporal other than the one that has the running executions' workflows.
 * The reconciler would find none of them there, and end them all.
 */
export async function assertSameTemporal(
  connection: NativeConnection,
  { store }: Workspace,
  { address, namespace }: TemporalLocation,
  mayAbandon: boolean,
): Promise<void> {
  const described = await connection.workflowService.describeNamespace({ namespace }).catch((cause) => {
    throw new Error(`Cannot use the namespace "${namespace}" of Temporal at ${address}: ${cause.message}`, { cause });
  });
  const id = described.namespaceInfo?.id;
  const known = await store.read.properties.get<string>('temporalNamespaceId');
  if (known === id) return;
  const [running] = await store.read.executions.withWorkflow('started', { after: 0, limit: 1 });
  if (known !== undefined && running && !mayAbandon) {
    throw new Error(
      `Executions such as ${running.id} are running in another Temporal server or namespace than this one. ` +
        'Start with that one until they have ended, or with --abandon-executions to end them in error',
    );
  }
  await store.transaction(({ properties }) => properties.set('temporalNamespaceId', id));
}
