import { TaskError } from '@stepwell/model';
import type { KubeApi } from './api.ts';
import { conditionOf, type KubeObject, reasonOf, titleOf } from './objects.ts';
import { poll } from './poll.ts';
import { findResource, listAll, pathOf } from './resources.ts';
import { assertHasRollout, followRollouts } from './rollout.ts';
import type { InputOf, WaitTarget } from './schemas.ts';

export async function wait(api: KubeApi, input: InputOf<'wait'>) {
  const { name, labelSelector, for: target } = input;
  const { namespace } = api.access;
  const resource = await findResource(api, input);
  if (target === 'rollout') assertHasRollout(resource.kind);

  async function fetchObjects(): Promise<KubeObject[]> {
    if (!name) return listAll(api, resource, { namespace, labelSelector });
    const path = pathOf(resource, namespace, name);
    // Nothing rolls out that has not been made, so there a missing object is a misspelt name.
    const found = await (target === 'rollout' ? api.json(path) : api.find(path));
    return found ? [found] : [];
  }

  const rolloutLack = followRollouts();
  const objects = await poll(api.context, async () => {
    const found = await fetchObjects();
    if (found.length === 0 && target !== 'deleted')
      return `there is no ${resource.kind} ${name ?? `with ${labelSelector}`}`;
    const lacks = found.flatMap((object) => {
      const lack = target === 'rollout' ? rolloutLack(object) : lackOf(object, target);
      return lack ? `${titleOf(object)}: ${lack}` : [];
    });
    return lacks[0] ?? found;
  });
  return name ? { object: objects[0] ?? null } : { items: objects };
}

function lackOf(object: KubeObject, target: Exclude<WaitTarget, 'rollout'>): string | undefined {
  if (target === 'exists') return undefined;
  if (target === 'deleted') return 'it is still there';
  if ('condition' in target) return conditionLack(object, target.condition, target.status);

  const value = target.field
    .split('.')
    .reduce<unknown>(
      (inner, key) => (inner && Object.hasOwn(inner, key) ? Reflect.get(Object(inner), key) : undefined),
      object,
    );
  if (value === undefined || value === null) return `${target.field} is not set`;
  // The value is left out of the line, as the object may be a Secret.
  return target.equals === undefined || String(value) === String(target.equals)
    ? undefined
    : `${target.field} has another value`;
}

function conditionLack(object: KubeObject, type: string, status: string): string | undefined {
  const condition = conditionOf(object, type);
  if (condition?.status?.toLowerCase() === status.toLowerCase()) {
    const observed = condition.observedGeneration ?? object.status?.observedGeneration;
    const isStale = typeof observed === 'number' && observed < (object.metadata?.generation ?? 0);
    return isStale ? `${type} dates from before the last change` : undefined;
  }
  const failed = object.kind === 'Job' ? conditionOf(object, 'Failed') : undefined;
  if (failed?.status === 'True') {
    const output = { object, items: [], logs: '' };
    throw new TaskError(`${titleOf(object)} failed: ${reasonOf(failed)}`, { code: 'JOB_FAILED', output });
  }
  return condition ? `${type} is ${condition.status} (${reasonOf(condition)})` : `it has no condition ${type}`;
}
