import { type Deployment, type DeploymentResult, formatDuration } from '@stepwell/model';
import type { ApiClient } from '../client/api-client.ts';
import { showUntilEnded } from '../run/accompany.ts';
import { note } from '../terminal.ts';

/** Shows a deployment until it ends. Throws unless it succeeds. */
export async function followDeployment(client: ApiClient, { id, name }: Deployment): Promise<DeploymentResult> {
  const { status, statusMessage, error, output, createdAt, endedAt } = await showUntilEnded(client, {
    id,
    name: `deployment ${name}`,
  });
  const took = formatDuration(Date.parse(endedAt ?? createdAt) - Date.parse(createdAt));
  if (status !== 'ENDED_SUCCESS')
    throw new Error(
      `The deployment ${name} ${status === 'ENDED_CANCELLED' ? 'was cancelled' : 'failed'}: ${error?.message ?? statusMessage}`,
    );
  note(`The deployment ${name} succeeded after ${took}`, 'green');
  return output as unknown as DeploymentResult;
}
