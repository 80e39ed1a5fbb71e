import { keyOf } from '../graph/graph.ts';
import { inOrder } from '../graph/order.ts';
import { refusalOf } from '../graph/problems.ts';
import { own } from '../plan/node.ts';
import { isContainment, isHost, type Relationship, type Template } from './language/templates.ts';
import { constantOf } from './language/terms.ts';
import { REFUSAL } from './language/written.ts';
import type { Standing } from './standing.ts';

export const MOST_INSTANCES = 5000;
const MOST_LINKS = 20_000;
const DEEPEST = 100;

export interface Instance {
  /** `NODE_2`, or `NODE_1-2` for the second one in the first instance of its container. */
  id: string;
  key: string;
  template: Template;
  /** Its number in its container, after those of its containers. */
  numbers: number[];
  container?: Instance;
  links: { relationship: Relationship; target: Instance }[];
  /** Itself and all that it contains at any depth, by node. */
  within: Topology;
}

/** The instances of each node. */
export type Topology = Map<string, Instance[]>;

export function numbersOf({ id, count: { declared } }: Template, { scaled }: Standing): number[] {
  const changed = own(scaled, id);
  if (changed?.declared === declared) return [...new Set(changed.numbers)];
  return Array.from({ length: Math.min(declared, MOST_INSTANCES + 1) }, (_, index) => index + 1);
}

export function instantiate(templates: Map<string, Template>, standing: Standing): Topology {
  const templateOf = (id: string) => templates.get(id) as Template;
  const order = inOrder(
    [...templates.keys()],
    (id) => templateOf(id).relationships.map(({ target }) => target),
    (cycle) => refuse(templateOf(String(cycle[0])), `These nodes need each other: ${cycle.join(' -> ')}`),
  );
  const topology: Topology = new Map();
  let [instanceCount, linkCount] = [0, 0];

  function create(template: Template, container: Instance | undefined, number: number): Instance {
    const numbers = [...(container?.numbers ?? []), number];
    const id = `${template.id}_${numbers.join('-')}`;
    const links = template.relationships.flatMap((relationship) => {
      const all = container && isContainment(relationship) ? [container] : (topology.get(relationship.target) ?? []);
      const targets = constantOf(relationship.properties.connection_type) === 'all_to_one' ? all.slice(0, 1) : all;
      return targets.map((target) => ({ relationship, target }));
    });
    linkCount += links.length;
    if (++instanceCount > MOST_INSTANCES) refuse(template, `There are more than ${MOST_INSTANCES} instances`);
    if (linkCount > MOST_LINKS) refuse(template, `There are more than ${MOST_LINKS} relationships between instances`);
    if (numbers.length > DEEPEST) refuse(template, `Nodes are contained in each other more than ${DEEPEST} deep`);
    const key = keyOf({ type: template.type, class: 'default', id });
    const instance = { id, key, template, numbers, container, links, within: new Map() };
    for (const { within } of outwardsFrom(instance)) {
      if (!within.has(template.id)) within.set(template.id, []);
      within.get(template.id)?.push(instance);
    }
    return instance;
  }

  for (const template of order.map(templateOf)) {
    const outer = template.relationships.find(isContainment);
    const containers: (Instance | undefined)[] = outer ? (topology.get(outer.target) ?? []) : [undefined];
    const numbers = numbersOf(template, standing);
    topology.set(
      template.id,
      containers.flatMap((container) => numbers.map((number) => create(template, container, number))),
    );
  }
  return topology;
}

function refuse({ at }: Template, message: string): never {
  throw refusalOf([{ ...at, message }], REFUSAL);
}

/** The instance, its container, and so on outwards. */
function outwardsFrom(instance: Instance): Instance[] {
  const outwards = [instance];
  for (const { container } of outwards) if (container) outwards.push(container);
  return outwards;
}

export function hostOf(instance: Instance): Instance | undefined {
  return outwardsFrom(instance).find(({ template }) => isHost(template));
}

/** Of several instances of a node, the one that `from` means: that which it is linked to, or shares a container with. */
export function nearest({ id }: Template, topology: Topology, from: Instance[]): Instance | undefined {
  const among = (instances: Instance[]) => [...new Set(instances.filter(({ template }) => template.id === id))];
  const circles = [
    topology.get(id),
    among(from),
    among(from.flatMap(({ links }) => links.map(({ target }) => target))),
    ...from.flatMap(outwardsFrom).map(({ within }) => within.get(id)),
  ];
  return circles.find((found) => found?.length === 1)?.[0];
}
