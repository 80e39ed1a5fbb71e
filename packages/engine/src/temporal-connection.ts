import type { Logger } from '@stepwell/model';
import { DefaultLogger, type LogEntry, makeTelemetryFilterString, NativeConnection, Runtime } from '@temporalio/worker';

export interface TemporalLocation {
  address: string;
  namespace: string;
  apiKey?: string;
  /** True for the system's authorities. All else is PEM. */
  tls?: boolean | { ca?: Buffer; cert?: Buffer; key?: Buffer; serverName?: string };
  /** For an embedded server: its machine and folder. */
  embeddedIn?: string;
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
    return await NativeConnection.connect({ address, apiKey, tls: detailed || tls === true });
  } catch (cause) {
    throw new Error(`Cannot reach Temporal at ${address}: ${(cause as Error).message}`, { cause });
  }
}

/** `historyMs` is how long it keeps the history of a workflow that has ended. */
export async function describeNamespace(connection: NativeConnection, { address, namespace }: TemporalLocation) {
  const { namespaceInfo, config } = await connection.workflowService.describeNamespace({ namespace }).catch((cause) => {
    throw new Error(`Cannot use the namespace "${namespace}" of Temporal at ${address}: ${cause.message}`, { cause });
  });
  const historyMs = Number(config?.workflowExecutionRetentionTtl?.seconds ?? 0) * 1000;
  return { namespaceId: String(namespaceInfo?.id), historyMs };
}

export async function probeTemporal(location: TemporalLocation) {
  const connection = await connectToTemporal(location);
  return describeNamespace(connection, location).finally(() => connection.close());
}
