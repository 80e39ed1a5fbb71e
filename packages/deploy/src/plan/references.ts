import { type Issue, suggestion } from '@stepwell/model';
import { findRecord, type Scope } from '@stepwell/workspace';
import { partsOf } from '../graph/expression.ts';
import type { Graph } from '../graph/graph.ts';
import { faultsOfSharing } from '../state/shared-outputs.ts';
import { type BoundNode, expressionsOf, operationsOf } from './node.ts';

/** What inline modules name and the server lacks: task types, flows, and the outputs of other environments. */
export async function faultsOfReferences(
  scope: Scope,
  project: string,
  nodes: BoundNode[],
  graph: Graph,
): Promise<Issue[]> {
  const inline = nodes.filter(({ binding }) => !binding);
  const operations = inline.flatMap(operationsOf);
  const outputs = [graph.outputs, ...inline.map(({ module }) => module.outputs)].flatMap((each) =>
    Object.values(each ?? {}),
  );
  const issues = await faultsOfSharing(scope, project, [...operations.flatMap(expressionsOf), ...partsOf(...outputs)]);
  const { taskTypes } = scope.workspace;
  const flows = new Map<string, boolean>();
  for (const { at, ...operation } of operations) {
    if (operation.kind === 'task' && operation.type !== null && !taskTypes.has(operation.type))
      issues.push({
        ...at,
        message: `There is no task type ${operation.type}${suggestion(operation.type, taskTypes.keys())}`,
      });
    if (operation.kind !== 'flow') continue;
    const { flow } = operation;
    if (!flows.has(flow)) flows.set(flow, Boolean(await findRecord(scope.tables, 'flow', flow)));
    if (!flows.get(flow)) issues.push({ ...at, message: `There is no flow "${flow}". Save it, or install its bundle` });
  }
  return issues;
}
