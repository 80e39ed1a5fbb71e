import { createHash } from 'node:crypto';
import { type Fields, isPlainObject, type NodeIdentity } from '@stepwell/model';
import { type Expression, partsOf } from '../graph/expression.ts';
import type { Edge, GraphNode, InlineModule, LifecycleStep, Operation } from '../graph/graph.ts';

/** The module record that makes a node, as it was when the node was planned. */
interface Binding {
  module: string;
  moduleId: string;
  version: number;
  rule: string | null;
  why: string | null;
  paramsSchema?: Fields;
  outputSchema: Fields;
}

/** A node as planner, walker and state know it, whatever it was read from. */
export interface BoundNode extends Pick<GraphNode, 'type' | 'class' | 'id' | 'optional' | 'at'> {
  key: string;
  inputs: Record<string, Expression>;
  module: InlineModule & { revision: string };
  edges: Edge[];
  binding?: Binding;
}

/** One operation in its place in a lifecycle. */
export interface Step {
  /** Says in a later deployment that it has been done. */
  id: string;
  label: string;
  operation: Operation;
  /** Of an edge's operation. */
  target?: string;
}

export const edgeId = ({ to, name }: Edge) => (name === undefined ? to : `${to} ${name}`);

export function identityOf({ key, type, class: className, id }: BoundNode): NodeIdentity {
  return { key, type, class: className, resourceId: id };
}

export function stepsOf(module: InlineModule, edges: Edge[], list: LifecycleStep[] = []): Step[] {
  const seen = new Map<string, number>();
  const steps = list.flatMap((entry): Step[] => {
    if (typeof entry === 'string') {
      const operation = own(module.operations, entry);
      return operation ? [{ id: entry, label: entry, operation }] : [];
    }
    return edges.flatMap((edge) =>
      (own(edge.operations, entry.edges) ?? []).map((operation) => {
        return { id: `${entry.edges} ${edgeId(edge)}`, label: `${entry.edges} ${edge.to}`, operation, target: edge.to };
      }),
    );
  });
  return steps.map((step) => {
    seen.set(step.id, (seen.get(step.id) ?? 0) + 1);
    return { ...step, id: `${step.id} ${seen.get(step.id)}` };
  });
}

export function own<Value>(fields: Record<string, Value> | undefined, key: string): Value | undefined {
  return fields && Object.hasOwn(fields, key) ? fields[key] : undefined;
}

export function operationsOf({ module, edges = [] }: Pick<GraphNode, 'module' | 'edges'>): Operation[] {
  return [
    ...Object.values(module?.operations ?? {}),
    ...edges.flatMap((edge) => Object.values(edge.operations ?? {}).flat()),
  ];
}

/** Every expression in an operation, at any depth. */
export function expressionsOf(operation: Operation): Expression[] {
  const given =
    operation.kind === 'terraform' ? [operation.variables, operation.env, operation.providers] : [operation.input];
  const written = operation.kind === 'flow' ? [] : Object.values(operation.files?.written ?? {});
  return partsOf(...given, ...written, operation.when, operation.outputs, operation.targetOutputs);
}

/** Equal for definitions that differ only in where they were written, or in the order of their keys. */
export function fingerprintOf(definition: unknown): string {
  const isDefinition = (value: Fields) => typeof value.kind === 'string';
  const text = JSON.stringify(definition, (_, value) => {
    if (!isPlainObject(value)) return value;
    // A literal is the user's own, and its keys all count.
    if (value.kind === 'value' && 'value' in value) return ['value', JSON.stringify(value.value, sortingKeys)];
    return sortingKeys('', isDefinition(value) ? { ...value, at: undefined } : value);
  });
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

export function sortingKeys(_: string, value: unknown): unknown {
  return isPlainObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}
