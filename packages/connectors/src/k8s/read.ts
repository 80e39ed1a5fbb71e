import type { KubeApi } from './api.ts';
import { findResource, listAll, pathOf } from './resources.ts';
import type { InputOf } from './schemas.ts';

export async function get(api: KubeApi, input: InputOf<'get'>) {
  const path = pathOf(await findResource(api, input), api.access.namespace, input.name, input.subresource);
  return { object: input.ignoreNotFound ? ((await api.find(path)) ?? null) : await api.json(path) };
}

export async function list(api: KubeApi, input: InputOf<'list'>) {
  const namespace = input.allNamespaces ? undefined : api.access.namespace;
  return { items: await listAll(api, await findResource(api, input), { ...input, namespace }) };
}
