import { type Issue, parseInput, StepwellError } from '@stepwell/model';
import { type Expression, mapValues, type Path } from '../graph/expression.ts';
import { type Graph, type GraphNode, keyOf } from '../graph/graph.ts';
import { refusalOf } from '../graph/problems.ts';
import type { Locator } from '../readers/reader.ts';
import { type Manifest, type ManifestResource, manifestSchema } from './manifest-schema.ts';
import { contextRoot, outputsByAlias, parseFields, type Roots, variableRoot } from './placeholders.ts';

/** The type of the node that stands for a workload itself. */
export const WORKLOAD = 'workload';

export const byPath: Locator = (path) => ({ path: path.join('.') });

export function parseManifest(value: unknown, placeOf: Locator = byPath): Manifest {
  try {
    return parseInput(manifestSchema, value ?? {}, 'The manifest is not valid');
  } catch (error) {
    if (!(error instanceof StepwellError && error.issues)) throw error;
    const placed = error.issues.map((issue) => ({
      ...placeOf(issue.path ? issue.path.split('.') : []),
      message: issue.message,
    }));
    throw refusalOf(placed, 'The manifest is not valid');
  }
}

/** Selectors and secret references are for modules alone, so that a manifest reaches only what it declares. */
export function graphOfManifest(manifest: Manifest, placeOf: Locator = byPath): Graph {
  const issues: Issue[] = [];
  const nodes: GraphNode[] = [];

  /** Adds the resources, and gives their keys and what placeholders beside them may name. */
  function declare(resources: Record<string, ManifestResource> = {}, path: Path, root: string, outer: Roots) {
    const prefix = path.slice(0, 2).join('.');
    const identities = mapValues(resources, (resource, alias) => ({
      type: resource.type,
      class: resource.class ?? 'default',
      id: resource.id ?? `${prefix}.${alias}`,
    }));
    const keys = new Map(Object.entries(identities).map(([alias, identity]) => [alias, keyOf(identity)]));
    const roots = { [root]: outputsByAlias(keys, root === 'shared' ? 'shared resource' : 'resource'), ...outer };
    for (const [alias, identity] of Object.entries(identities)) {
      const at = placeOf([...path, alias]);
      if (identity.type === WORKLOAD) issues.push({ ...at, message: `"${WORKLOAD}" is no type of resource` });
      const { params, asText } = resources[alias] ?? {};
      const inputs = parseFields(params, [...path, alias, 'params'], { roots, placeOf, issues, asText });
      nodes.push({ ...identity, inputs, at });
    }
    return { keys: [...keys.values()], roots };
  }

  const shared = declare(manifest.shared, ['shared'], 'shared', { context: contextRoot, var: variableRoot });
  const outputs = mapValues(manifest.workloads, (workload, name): Expression => {
    const path = ['workloads', name];
    const { keys, roots } = declare(workload.resources, [...path, 'resources'], 'resources', shared.roots);
    const field = workload.variables ? 'variables' : 'outputs';
    const inputs = parseFields(workload[field], [...path, field], { roots, placeOf, issues });
    const identity = { type: WORKLOAD, class: 'default', id: name };
    const module = { outputs: mapValues(inputs, (_, key): Expression => ({ kind: 'input', path: [key] })) };
    nodes.push({ ...identity, inputs, module, edges: keys.map((to) => ({ to })), at: placeOf(path) });
    return { kind: 'output', node: keyOf(identity), path: [] };
  });
  if (issues.length > 0) throw refusalOf(issues, 'The manifest is not valid');
  return { nodes, outputs };
}
