import { type Expression, literal, mapOf } from '../graph/expression.ts';
import { type Graph, type GraphNode, keyOf } from '../graph/graph.ts';
import { fingerprintOf } from '../plan/node.ts';
import type { Reading, Upload } from '../readers/reader.ts';
import { withinTotalTime } from '../readers/time-limit.ts';
import { loadCel } from './cel.ts';
import { type BuiltComponent, buildComponent } from './component-node.ts';
import { Findings } from './findings.ts';
import { loadStack } from './load-stack.ts';
import { readyOperations, scriptTask } from './operations.ts';
import type { Program } from './requirements.ts';
import { type ResolvedStack, resolveStack } from './resolve.ts';
import { needsProgram } from './shell.ts';
import { loadMustache } from './templates/mustache.ts';

export interface BuiltStack {
  resolved: ResolvedStack;
  components: BuiltComponent[];
  findings: Findings;
}

/** It throws all that is wrong as one error. */
export function buildStack(upload: Upload, timeLimit?: number): BuiltStack {
  // A library that the time limit cut off as it loaded would stay half loaded.
  loadCel();
  loadMustache();
  return withinTotalTime(upload.entry, () => build(upload), timeLimit);
}

function build(upload: Upload): BuiltStack {
  const findings = new Findings();
  const resolved = resolveStack(loadStack(upload, findings), upload.inputs, findings);
  const components = resolved.components.map((component) => buildComponent(component, resolved, findings));
  findings.assertNone();
  return { resolved, components, findings };
}

export function readStack(upload: Upload, timeLimit?: number): Reading {
  const built = buildStack(upload, timeLimit);
  const { resolved, components, findings } = built;
  const nodes = components.map(({ node }) => node);
  const graph: Graph = {
    nodes: [...requirementsNode(programsOf(built)), ...nodes, ...readyNode(resolved, nodes)],
    outputs: resolved.outputs,
    oneAtATime: true,
    // hubctl's components often name what they make, so one that is renamed would take away what its successor made.
    removeFirst: true,
  };
  return { graph, warnings: findings.warnings, unanswered: findings.unanswered };
}

/** What the worker must have for the mandatory components, each once. */
export function programsOf({ resolved, components }: BuiltStack): Program[] {
  const forUrls = ({ conditions }: Pick<ResolvedStack, 'conditions'>) =>
    conditions.flatMap(({ url, at }) => (url ? [{ names: ['curl'], at }] : []));
  const all = [
    ...resolved.programs,
    ...components
      .filter(({ component }) => !component.isOptional)
      .flatMap(({ component, verbs }) => [
        ...component.programs,
        ...verbs.flatMap(({ programs }) => programs),
        ...forUrls(component),
      ]),
    ...forUrls(resolved),
  ];
  return all.filter(({ names }, index) => all.findIndex((other) => other.names[0] === names[0]) === index);
}

/** It comes first, so that a worker which lacks a program says so before any component runs. */
function requirementsNode(programs: Program[]): GraphNode[] {
  if (programs.length === 0) return [];
  const lines = ['code=0', ...programs.map((program) => needsProgram(program, 'code=127')), 'exit $code'];
  const module = {
    operations: { 'find programs': { ...scriptTask(lines), repeatable: true } },
    lifecycle: { create: ['find programs'], plan: ['find programs'] },
    revision: fingerprintOf(programs.map(({ names }) => names).sort()),
  };
  return [{ type: 'stack', class: 'default', id: 'requirements', module, at: programs[0]?.at }];
}

/** The stack's own ready conditions, which are waited for again whenever a component changes. */
function readyNode({ conditions }: ResolvedStack, components: GraphNode[]): GraphNode[] {
  if (conditions.length === 0) return [];
  const operations = readyOperations(conditions);
  const inputsOf = (node: GraphNode): Expression => ({
    kind: 'input',
    node: keyOf(node),
    path: [],
    otherwise: literal(null),
  });
  const inputs = mapOf(Object.fromEntries(components.map((node) => [node.id, inputsOf(node)])));
  const revision = fingerprintOf([operations, components.map(({ module }) => module?.revision)]);
  const module = { operations, lifecycle: { create: Object.keys(operations) }, revision };
  return [
    { type: 'stack', class: 'default', id: 'ready', inputs: { components: inputs }, module, at: conditions[0]?.at },
  ];
}
