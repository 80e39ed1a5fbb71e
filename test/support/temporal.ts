import { Client, Connection } from '@temporalio/client';
import { onTestFinished } from 'vitest';

/** A client of a server's Temporal that has none of Stepwell's keys. */
export async function temporalOf(server) {
  const connection = await Connection.connect({ address: server.temporalAddress });
  onTestFinished(() => connection.close());
  return new Client({ connection });
}

/** The histories of all runs of an execution's workflow, the first run first. */
export async function historiesOf(client, workflowId) {
  const histories = [];
  let { firstExecutionRunId: runId } = (await client.workflow.getHandle(workflowId).fetchHistory()).events[0]
    .workflowExecutionStartedEventAttributes;
  while (runId) {
    histories.push(await client.workflow.getHandle(workflowId, runId).fetchHistory());
    runId = histories.at(-1).events.at(-1).workflowExecutionContinuedAsNewEventAttributes?.newExecutionRunId;
  }
  return histories;
}

/** Every payload in a history, as the objects themselves. */
export function payloadsIn(value) {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return [];
  return value.metadata?.encoding instanceof Uint8Array ? [value] : Object.values(value).flatMap(payloadsIn);
}
