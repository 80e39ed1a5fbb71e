import { ConflictError, type Fields, InvalidInputError, parseInput, suggestion } from '@stepwell/model';
import { z } from 'zod';
import type { DeployRequest, OperateRequest } from '../../deployments/requests.ts';
import { own } from '../../plan/node.ts';
import type { Details, TemplateDetails, Workflow } from '../details.ts';
import { MOST_INSTANCES } from '../instances.ts';
import { shortNameOf } from '../language/interfaces.ts';
import { isHost } from '../language/templates.ts';
import { STANDING, type Standing } from '../standing.ts';

/** What a workflow comes down to: a deployment of the environment's own blueprint, or an operation on its instances. */
export type Order = { deploy: Partial<DeployRequest> } | { operate: Partial<OperateRequest>; flowInput?: Fields };

const names = z
  .union([z.array(z.string()), z.string().transform((name) => [name]), z.null().transform(() => [])])
  .default([]);
const flag = z.boolean().nullish();
const standing = (change: Partial<Standing>) => ({ [STANDING]: change });

export function orderOf(name: string, workflow: Workflow, parameters: Fields, details: Details): Order {
  const read = <Shape extends z.ZodRawShape>(shape: Shape) =>
    parseInput(z.object(shape), parameters, `The parameters of ${name} are not valid`);
  if ('flow' in workflow) {
    return {
      operate: { flow: workflow.flow, nodes: instancesOf(details).map(({ id }) => id), arguments: parameters },
      flowInput: { workflow: name, templates: details.templates },
    };
  }
  const kind = 'builtIn' in workflow && workflow.builtIn;
  if (kind === 'install') return { deploy: { inputs: standing({ installed: true }) } };
  const ignoreDestroyFailures = read({ ignore_failure: flag }).ignore_failure ?? kind === 'heal';
  if (kind === 'uninstall') return { deploy: { inputs: standing({ installed: false }), ignoreDestroyFailures } };
  if (!details.installed) throw new ConflictError('The blueprint is not installed. Start the workflow install first');
  if (kind === 'heal') {
    const { node_instance_id: id } = read({ node_instance_id: z.string() });
    const instance = named(instancesOf(details), id, 'instance');
    // What it contains is replaced with it.
    return { deploy: { replace: [instance.host ?? instance.id], ignoreDestroyFailures } };
  }
  if (kind === 'scale') return { deploy: { inputs: scale(read(scaleShape), details), ignoreDestroyFailures } };
  return { operate: execute(read(executeShape), details) };
}

const instancesOf = ({ templates }: Details) => templates.flatMap(({ instances }) => instances);

function named<Item extends { id: string }>(items: Item[], id: string, noun: string): Item {
  const item = items.find((each) => each.id === id);
  if (item) return item;
  const ids = items.map((each) => each.id);
  throw new InvalidInputError(`There is no ${noun} "${id}"${suggestion(id, ids)}`);
}

const scaleShape = {
  scalable_entity_name: z.string().optional(),
  node_id: z.string().optional(),
  delta: z.int().default(1),
  scale_compute: flag,
  include_instances: names,
  exclude_instances: names,
};

function scale(asked: z.output<z.ZodObject<typeof scaleShape>>, details: Details): Fields {
  const { delta } = asked;
  const node = named(details.templates, asked.scalable_entity_name ?? asked.node_id ?? '', 'node');
  const { id, numbers, count, instances } = (asked.scale_compute && hostNodeOf(node, details)) || node;
  const [total, most] = [numbers.length + delta, Math.min(count.most ?? Infinity, MOST_INSTANCES)];
  if (total < count.least || total > most)
    throw new InvalidInputError(`${id} would have ${total} instances, and may have from ${count.least} to ${most}`);

  const numberOf = (instance: string) => Number(/\d+$/.exec(named(instances, instance, `instance of ${id}`).id)?.[0]);
  const [wanted, spared] = [asked.include_instances.map(numberOf), asked.exclude_instances.map(numberOf)];
  if (delta >= 0 && wanted.length + spared.length > 0)
    throw new InvalidInputError('include_instances and exclude_instances go with a delta below 0');
  const removable = [...new Set([...wanted, ...numbers.toReversed()])].filter((number) => !spared.includes(number));
  if (removable.length < -delta) throw new InvalidInputError(`Too few instances of ${id} are left to remove ${-delta}`);
  const removed = new Set(removable.slice(0, Math.max(0, -delta)));
  const highest = Math.max(0, ...numbers);
  const added = Array.from({ length: Math.max(0, delta) }, (_, index) => highest + index + 1);
  const kept = numbers.filter((number) => !removed.has(number));
  return standing({ scaled: { [id]: { declared: count.declared, numbers: [...kept, ...added] } } });
}

function hostNodeOf(node: TemplateDetails, details: Details): TemplateDetails | undefined {
  if (isHost({ hierarchy: node.typeHierarchy })) return node;
  return node.container === null ? undefined : hostNodeOf(named(details.templates, node.container, 'node'), details);
}

const executeShape = {
  operation: z.string(),
  operation_kwargs: z.record(z.string(), z.unknown()).default({}),
  allow_kwargs_override: flag,
  run_by_dependency_order: flag,
  type_names: names,
  node_ids: names,
  node_instance_ids: names,
};

function execute(asked: z.output<z.ZodObject<typeof executeShape>>, details: Details): Partial<OperateRequest> {
  const { operation, operation_kwargs: kwargs } = asked;
  for (const id of asked.node_ids) named(details.templates, id, 'node');
  for (const id of asked.node_instance_ids) named(instancesOf(details), id, 'instance');
  const passes = (filter: string[], ...own: string[]) =>
    filter.length === 0 || own.some((each) => filter.includes(each));
  const nodes = details.templates.flatMap((node) => {
    const isChosen = passes(asked.type_names, ...node.typeHierarchy) && passes(asked.node_ids, node.id);
    const ids = node.instances.map(({ id }) => id).filter((id) => isChosen && passes(asked.node_instance_ids, id));
    const inputs =
      own(node.operations, operation) ??
      Object.entries(node.operations).find(([name]) => shortNameOf(name) === operation)?.[1];
    const clash = inputs?.find((input) => Object.hasOwn(kwargs, input));
    if (ids.length > 0 && clash !== undefined && !asked.allow_kwargs_override)
      throw new InvalidInputError(
        `${operation} of ${node.id} has an input "${clash}". To replace it, set allow_kwargs_override`,
      );
    return ids;
  });
  if (nodes.length === 0) throw new InvalidInputError('No instance passes type_names, node_ids and node_instance_ids');
  return { operation, nodes, arguments: kwargs, order: asked.run_by_dependency_order ? 'forward' : 'any' };
}
