import { type Deployment, type DeploymentResult, formatDuration, type PipelineRequest } from '@stepwell/model';
import type { ApiClient } from '../client/api-client.ts';
import { showUntilEnded } from '../run/accompany.ts';
import { note } from '../terminal.ts';

/** Shows a deployment until it ends. Throws unless it succeeds. */
export function followDeployment(client: ApiClient, { id, name }: Deployment): Promise<DeploymentResult> {
  return followToSuccess(client, id, `deployment ${name}`);
}

/** Likewise. The result has the fields of the deployment that was asked for, if the pipeline made it. */
export function followPipeline(client: ApiClient, started: PipelineRequest): Promise<Partial<DeploymentResult>> {
  return followToSuccess(client, started.executionId, `pipeline ${started.pipeline}`);
}

async function followToSuccess<Result>(client: ApiClient, id: string, name: string): Promise<Result> {
  const { status, statusMessage, error, output, createdAt, endedAt } = await showUntilEnded(client, { id, name });
  const took = formatDuration(Date.parse(endedAt ?? createdAt) - Date.parse(createdAt));
  if (status !== 'ENDED_SUCCESS') {
    const how = status === 'ENDED_CANCELLED' ? 'was cancelled' : 'failed';
    throw new Error(`The ${name} ${how}: ${error?.message ?? statusMessage}`);
  }
  note(`The ${name} succeeded after ${took}`, 'green');
  return output as Result;
}
