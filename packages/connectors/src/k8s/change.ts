import { TaskError, valueAt } from '@stepwell/model';
import { pause } from '../network/abortable.ts';
import { hasCode, type KubeApi } from './api.ts';
import { namedObject, objectsIn } from './manifest.ts';
import { type KubeObject, titleOf } from './objects.ts';
import { poll } from './poll.ts';
import { findResource, listAll, pathOf, type Resource } from './resources.ts';
import type { InputOf, K8sInput } from './schemas.ts';

const NEW_KIND_WAIT_MS = 30_000;
const PROPAGATION = { background: 'Background', foreground: 'Foreground', orphan: 'Orphan' };

export async function apply(api: KubeApi, input: InputOf<'apply'>) {
  const items: KubeObject[] = [];
  const resources = new Map<string, Resource>();
  for (const object of objectsIn(input.manifest, namedObject)) {
    const { apiVersion, kind, metadata } = object;
    const title = `${kind} ${metadata.name}`;
    try {
      const isNew = !input.dryRun && items.some((applied) => defines(applied, object));
      const resource =
        resources.get(`${apiVersion} ${kind}`) ?? (await awaitResource(api, object, isNew ? NEW_KIND_WAIT_MS : 0));
      resources.set(`${apiVersion} ${kind}`, resource);
      const path = pathOf(resource, metadata.namespace || api.access.namespace, metadata.name);
      const query = { ...writeOptions(input), force: input.force };
      items.push(
        await api.json(path, { method: 'PATCH', contentType: 'application/apply-patch+yaml', query, body: object }),
      );
      api.context.log('info', `Applied ${title}${input.dryRun ? ' (dry run)' : ''}`);
    } catch (error) {
      const isOwned = hasCode(error, 'CONFLICT') && error.message.includes('Apply failed with');
      throw partly(
        error,
        `${title} was not applied`,
        items,
        isOwned ? '. Give force: true to take these fields over' : '',
      );
    }
  }
  return { items, object: items.length === 1 ? items[0] : null };
}

export async function patch(api: KubeApi, input: InputOf<'patch'>) {
  const path = pathOf(await findResource(api, input), api.access.namespace, input.name, input.subresource);
  const send = async (type: string) => {
    const request = { method: 'PATCH', contentType: `application/${type}-patch+json`, query: writeOptions(input) };
    return { object: await api.json(path, { ...request, body: input.patch }) };
  };
  if (Array.isArray(input.patch)) return send('json');
  if (input.patchType === 'merge') return send('merge');
  return send('strategic-merge').catch((error: unknown) => {
    // Custom resources have no strategic merge.
    if (input.patchType || !hasCode(error, 'UNSUPPORTED_MEDIA_TYPE')) throw error;
    return send('merge');
  });
}

export async function remove(api: KubeApi, input: InputOf<'delete'>) {
  const { name, labelSelector, propagation = 'background', dryRun } = input;
  const resource = await findResource(api, input);
  const { namespace } = api.access;
  const pathTo = (object: KubeObject) => pathOf(resource, namespace, object.metadata?.name);
  const body = { propagationPolicy: PROPAGATION[propagation], dryRun: dryRun ? ['All'] : undefined };
  const targets: KubeObject[] = name
    ? [{ apiVersion: resource.apiVersion, kind: resource.kind, metadata: { name } }]
    : await listAll(api, resource, { namespace, labelSelector });

  const items: KubeObject[] = [];
  for (const target of targets) {
    try {
      // The reply is the object if it lingers, and otherwise a Status with its details.
      const reply = await api.json<KubeObject & { details?: { uid?: string } }>(pathTo(target), {
        method: 'DELETE',
        body,
      });
      const uid = reply.metadata?.uid ?? reply.details?.uid;
      items.push({
        apiVersion: resource.apiVersion,
        kind: resource.kind,
        metadata: { name: target.metadata?.name, ...(uid && { uid }) },
      });
    } catch (error) {
      if (hasCode(error, 'NOT_FOUND') && (input.ignoreNotFound || !name)) continue;
      throw partly(error, `${titleOf(target)} was not deleted`, items);
    }
  }
  for (const item of dryRun || input.wait === false ? [] : items) {
    await poll(api.context, async () => {
      // A controller may at once make another of the same name.
      const present = await api.find(pathTo(item));
      return present && present.metadata?.uid === item.metadata?.uid ? `${titleOf(item)} is still there` : item;
    });
  }
  return { items };
}

function writeOptions({ fieldManager = 'stepwell', dryRun }: K8sInput) {
  return { fieldManager, fieldValidation: 'Strict', dryRun: dryRun ? 'All' : undefined };
}

function defines(definition: KubeObject, { kind }: { kind: string }): boolean {
  return definition.kind === 'CustomResourceDefinition' && valueAt(definition, 'spec.names.kind') === kind;
}

/** A kind is served a moment after its definition was accepted. */
async function awaitResource(api: KubeApi, object: { apiVersion: string; kind: string }, patienceMs: number) {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    try {
      return await findResource(api, object);
    } catch (error) {
      if (!hasCode(error, 'UNKNOWN_KIND') || Date.now() >= deadline) throw error;
    }
    await pause(200, api.context.signal);
  }
}

/** The error of one object among several, with those that were done before it. */
function partly(error: unknown, lead: string, items: KubeObject[], hint = ''): unknown {
  if (!(error instanceof TaskError)) return error;
  const { message, code, retryable, retryAfterMs } = error;
  const output = { object: null, items, logs: '' };
  return new TaskError(`${lead}. ${message}${hint}`, { code, retryable, retryAfterMs, output });
}
