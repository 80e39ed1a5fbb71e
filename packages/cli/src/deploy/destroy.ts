import type { Deployment, Environment } from '@stepwell/model';
import { type ApiClient, ApiError, path } from '../client/api-client.ts';
import { readList } from '../client/listing.ts';
import { type OutputFlags, print } from '../output.ts';
import { note } from '../terminal.ts';
import { confirm } from './asking.ts';
import { followDeployment } from './follow-deployment.ts';
import { type StartFlags, startFields } from './start-flags.ts';

export type DestroyFlags = OutputFlags & StartFlags & { prompt: boolean };

async function keysIn(client: ApiClient, selector: string): Promise<string[]> {
  const { name } = await client.call<Environment>('GET', path`/environment/${selector}`);
  const { items } = await readList(client, '/active_resource', new URLSearchParams({ environment: name }), {});
  return items.map(({ key }) => String(key));
}

async function start(client: ApiClient, environment: string, keys: string[], flags: DestroyFlags, deletes: boolean) {
  const { prompt } = flags;
  note([`These resources of ${environment} will be destroyed:`, ...keys.map((key) => `  - ${key}`)].join('\n'));
  if (prompt) await confirm(deletes ? 'Destroy them, and delete the environment with its history?' : 'Destroy them?');
  const request = { ...startFields(flags), delete: deletes, mayDestroy: prompt ? keys : undefined };
  return client.call<Deployment>('POST', path`/environment/${environment}/destroy`, request);
}

export async function destroy(client: ApiClient, environment: string, flags: DestroyFlags): Promise<void> {
  const keys = await keysIn(client, environment);
  if (keys.length === 0) return note(`The environment "${environment}" has no resources`);
  const deployment = await start(client, environment, keys, flags, false);
  if (flags.detach) print(flags, deployment, () => deployment.id);
  else print(flags, await followDeployment(client, deployment), () => '');
}

/** Gives the deployment's id. An environment that has no resources needs none, and is left to be deleted as any record is. */
export async function deleteWithResources(
  client: ApiClient,
  environment: string,
  flags: DestroyFlags,
): Promise<string | undefined> {
  const keys = await keysIn(client, environment).catch((error) => {
    if (error instanceof ApiError && [403, 404].includes(error.status)) return [];
    throw error;
  });
  if (keys.length === 0) return undefined;
  const deployment = await start(client, environment, keys, flags, true);
  if (!flags.detach) await followDeployment(client, deployment);
  return deployment.id;
}
