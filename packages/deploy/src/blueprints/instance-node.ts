import { type Expression, literal, mapOf } from '../graph/expression.ts';
import type { Edge, GraphNode, Lifecycle, LifecycleStep, Operation } from '../graph/graph.ts';
import type { Viewpoint } from './functions.ts';
import type { Instance } from './instances.ts';
import { type Mapping, shortNameOf } from './language/interfaces.ts';
import { isContainment, type Relationship } from './language/templates.ts';
import { constantOf, partOf } from './language/terms.ts';
import { operationOf } from './operations/operation.ts';
import { type Building, propertiesOf, sharedPropertiesOf } from './operations/site.ts';

const step = (name: string) => `cloudify.interfaces.lifecycle.${name}`;
const ofLinks = (name: string) => ({ edges: `cloudify.interfaces.relationship_lifecycle.${name}` });

const INSTALL: LifecycleStep[] = [
  ...['cloudify.interfaces.validation.create', step('precreate'), step('create'), ofLinks('preconfigure')],
  ...[step('configure'), ofLinks('postconfigure'), step('start'), step('poststart')],
  ...['cloudify.interfaces.monitoring.start', ofLinks('establish')],
];
const UNINSTALL: LifecycleStep[] = [
  ...['cloudify.interfaces.validation.delete', 'cloudify.interfaces.monitoring.stop', step('prestop'), step('stop')],
  ...[ofLinks('unlink'), step('delete'), step('postdelete')],
];
const UPDATE = ['preupdate', 'update', 'update_config', 'update_apply', 'update_postapply', 'postupdate'].map(step);

/** One instance as a node of the graph. Its inputs are all that it is updated or installed anew for. */
export function nodeOf(instance: Instance, building: Building): GraphNode {
  const { id, template, container } = instance;
  const view = { SELF: instance };
  // For its mistakes, which are named even if no script is given the properties.
  propertiesOf(instance, building);
  const operations = operationsBy(
    template.operations.map((mapping) => ({ mapping, owner: instance })),
    view,
    building,
  );
  const edges = edgesOf(instance, building);
  const lifecycle: Lifecycle = {
    create: INSTALL,
    destroy: UNINSTALL,
    link: [ofLinks('establish').edges],
    unlink: [ofLinks('unlink').edges],
    update: UPDATE.some((name) => name in operations) ? UPDATE : 'replace',
  };
  const defined = (term: Expression) => building.functions.resolve(term, { ...view, isDefinition: true });
  const installing = template.operations.filter(({ name }) => INSTALL.includes(name));
  const inputs = {
    node: literal(template.id),
    container: literal(container?.id ?? null),
    properties: defined(sharedPropertiesOf(template)),
    operations: defined(mapOf(Object.fromEntries(installing.map((each) => [each.name, definitionOf(each)])))),
  };
  const module = {
    operations: Object.fromEntries(Object.entries(operations).map(([name, [only]]) => [name, only as Operation])),
    lifecycle,
    verbs: verbsOf(Object.keys(operations), edges),
    revision: 'in its inputs',
    outputs: sharedCapabilitiesOf(instance, building),
  };
  return { type: template.type, class: 'default', id, inputs, module, edges, at: template.at };
}

export function definitionOf({ implementation, inputs }: Mapping): Expression {
  return mapOf({ implementation: literal(implementation), inputs: mapOf(inputs) });
}

function operationsBy(owned: { mapping: Mapping; owner: Instance }[], view: Viewpoint, building: Building) {
  const operations: Record<string, Operation[]> = {};
  for (const { mapping, owner } of owned) {
    const operation = operationOf({ ...building, mapping, owner, view });
    if (operation) operations[mapping.name] = [...(operations[mapping.name] ?? []), operation];
  }
  return operations;
}

function edgesOf(source: Instance, building: Building): Edge[] {
  const { relationships } = source.template;
  const alike = ({ type, target }: Relationship) =>
    relationships.filter((other) => other.type === type && other.target === target);
  return source.links.map(({ relationship, target }) => {
    const owned = [
      ...relationship.operations.source.map((mapping) => ({ mapping, owner: source })),
      ...relationship.operations.target.map((mapping) => ({ mapping, owner: target })),
    ];
    return {
      to: target.key,
      name: `${relationship.type} ${alike(relationship).indexOf(relationship) + 1}`,
      operations: operationsBy(owned, { SOURCE: source, TARGET: target }, building),
      ...(isContainment(relationship) && { within: true }),
    };
  });
}

/** An operation, also one of a relationship, runs by its full name, and by its last part if no other ends so. */
function verbsOf(own: string[], edges: Edge[]): Record<string, LifecycleStep[]> {
  const names = [...new Set([...own, ...edges.flatMap(({ operations = {} }) => Object.keys(operations))])];
  const verbs = names.flatMap((name) => {
    const isUnique = names.every((other) => other === name || shortNameOf(other) !== shortNameOf(name));
    return (isUnique ? [name, shortNameOf(name)] : [name]).map((verb) => [verb, [name, { edges: name }]]);
  });
  return Object.fromEntries(verbs);
}

function sharedCapabilitiesOf(instance: Instance, { functions, findings }: Building) {
  const { hierarchy, properties, at } = instance.template;
  if (!hierarchy.includes('cloudify.nodes.SharedResource')) return undefined;
  const id = partOf(properties.resource_config, ['deployment', 'id']);
  const environment = id && constantOf(functions.resolve(id, { SELF: instance }));
  if (typeof environment !== 'string') return findings.refuse(at, 'It needs resource_config.deployment.id, as a text');
  const lookup = { path: ['capabilities'], otherwise: literal({}), isOptional: true, at: id?.at };
  const capabilities: Expression = { kind: 'shared', environment, ...lookup };
  return { capabilities };
}
