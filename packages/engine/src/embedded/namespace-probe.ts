import { setTimeout as sleep } from 'node:timers/promises';
import { NAMESPACE } from './server-arguments.ts';

/**
 * Resolves once `announced` has, and the server serves the namespace. It asks for a workflow that does not exist:
 * unlike a health check, that answer takes the namespace, the history service and the database.
 */
export async function waitUntilServing(address: string, announced: Promise<void>, signal: AbortSignal): Promise<void> {
  // Imported here, so that it loads while the server starts.
  const { Connection, WorkflowClient, WorkflowNotFoundError } = await import('@temporalio/client');
  await announced;
  const connection = Connection.lazy({ address, interceptors: [], channelArgs: { 'grpc.enable_http_proxy': 0 } });
  const absent = new WorkflowClient({ connection, namespace: NAMESPACE }).getHandle('stepwell-readiness-probe');
  try {
    for (;;) {
      try {
        await connection.withAbortSignal(signal, () => absent.describe());
        return;
      } catch (error) {
        if (error instanceof WorkflowNotFoundError) return;
        await sleep(10, undefined, { signal });
      }
    }
  } finally {
    await connection.close();
  }
}
