import { type Issue, type PlanAction, StepwellError } from '@stepwell/model';
import { evaluateAll, type Surroundings, UNKNOWN } from '../graph/evaluate.ts';
import { Hidden, isMap, type Value, type Values } from '../graph/value.ts';
import type { Wishes } from '../state/deployments.ts';
import { inputsOf, outputsOf, type Resource } from '../state/resources.ts';
import { aroundNode } from '../state/surroundings.ts';
import { type BoundNode, edgeId, type Step, stepsOf } from './node.ts';

/** What is to become of one node of the new graph. */
export interface Change {
  node: BoundNode;
  action: PlanAction;
  reasons: string[];
  /** Its lifecycle runs only if its inputs turn out to differ. */
  conditional: boolean;
  /** As far as they are known. */
  inputs: Values;
  /** For the edges that a standing node gains and loses. */
  link: Step[];
  unlink: { steps: Step[]; edges: string[] };
}

type Verdict = Pick<Change, 'action' | 'reasons'> & { conditional?: boolean };

/** Compares the nodes, which are in order, with what is live. What cannot be evaluated goes to `issues`. */
export function compare(
  nodes: BoundNode[],
  live: Map<string, Resource>,
  common: Omit<Surroundings, 'outputsOf' | 'inputsOf'>,
  { reapply = false, replace = [] }: Wishes,
  issues: Issue[],
): Change[] {
  const changes = new Map<string, Change>();
  const around = {
    ...common,
    inputsOf: (key: string) => changes.get(key)?.inputs,
    outputsOf(key: string) {
      const resource = live.get(key);
      return resource && changes.get(key)?.action === 'none' ? outputsOf(resource) : UNKNOWN;
    },
  };
  const [reapplied, replaced] = [new Set(Array.isArray(reapply) ? reapply : []), new Set(replace)];
  const isIn = (names: Set<string>, { key, id }: BoundNode) => names.has(key) || names.has(id);

  for (const node of nodes) {
    const inputs = inputsOrIssues(node, aroundNode(around, node), issues);
    const resource = live.get(node.key);
    let verdict = resource ? judge(node, inputs, resource) : ({ action: 'create', reasons: [] } as Verdict);
    const isStanding = ['none', 'update'].includes(verdict.action);
    if (isStanding && (reapply === true || isIn(reapplied, node)))
      verdict = { action: 'update', reasons: ['it was asked for'] };
    if (resource && isIn(replaced, node)) verdict = { action: 'replace', reasons: ['it was asked for'] };
    const outer = node.edges.find(({ to, within }) => within && changes.get(to)?.action === 'replace');
    if (resource && outer) verdict = { action: 'replace', reasons: [`it is inside ${outer.to}, which is replaced`] };
    // The old one goes before anything else is updated, so this cannot wait for the inputs.
    if (verdict.action === 'update' && node.module.lifecycle?.update === 'replace')
      verdict = { action: 'replace', reasons: verdict.reasons };

    const change: Change = { node, inputs, conditional: false, ...verdict, link: [], unlink: { steps: [], edges: [] } };
    if (resource && ['none', 'update'].includes(change.action)) addEdgeChanges(change, resource, changes);
    changes.set(node.key, change);
  }
  return [...changes.values()];
}

function inputsOrIssues(node: BoundNode, around: Surroundings, issues: Issue[]): Values {
  try {
    return evaluateAll(node.inputs, around);
  } catch (error) {
    if (!(error instanceof StepwellError)) throw error;
    issues.push(
      ...(error.issues ?? [{ message: error.message }]).map((issue) =>
        issue.file || issue.path ? issue : { ...node.at, ...issue },
      ),
    );
    return Object.fromEntries(Object.keys(node.inputs).map((name) => [name, UNKNOWN]));
  }
}

function judge(node: BoundNode, inputs: Values, resource: Resource): Verdict {
  const { node: old, isCreated, progress } = resource.spec.state;
  if (old.binding?.moduleId !== node.binding?.moduleId) {
    const [from, to] = [old, node].map(({ binding }) => (binding ? `"${binding.module}"` : 'an inline one'));
    return { action: 'replace', reasons: [`its module changes from ${from} to ${to}`] };
  }
  const found = differingPaths(inputsOf(resource), inputs, []);
  const paths = (isKnown: boolean) =>
    found.filter((entry) => entry.isKnown === isKnown).map(({ path }) => path.replace(/^uses\./, ''));
  const reasons = paths(true).map((path) => `${path} changes`);
  if (old.module.revision !== node.module.revision)
    reasons.unshift(node.binding ? 'its module was edited' : 'its definition changes');

  if (!isCreated || progress) {
    const mustGo = !isCreated && reasons.length > 0 && node.module.lifecycle?.update === 'replace';
    const action = mustGo ? 'replace' : isCreated ? 'update' : 'create';
    return { action, reasons: [`an earlier ${progress?.kind ?? 'create'} did not finish`, ...reasons] };
  }
  if (reasons.length > 0) return { action: 'update', reasons };
  if (found.length === 0) return { action: 'none', reasons };
  return { action: 'update', conditional: true, reasons: paths(false).map((path) => `${path} may change`) };
}

/** Only paths, since the values may be secret. A value that becomes secret differs too. */
function differingPaths(
  before: Value | undefined,
  after: Value | undefined,
  path: string[],
): { path: string; isKnown: boolean }[] {
  if (isMap(before) && isMap(after)) {
    const [old, next] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
    return [...new Set([...old.keys(), ...next.keys()])].flatMap((key) =>
      differingPaths(old.get(key), next.get(key), [...path, key]),
    );
  }
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length)
    return after.flatMap((item, index) => differingPaths(before[index], item, [...path, String(index)]));
  if (after === UNKNOWN) return [{ path: path.join('.'), isKnown: before === undefined }];
  const isSame = before instanceof Hidden && after instanceof Hidden ? before.value === after.value : before === after;
  return isSame ? [] : [{ path: path.join('.'), isKnown: true }];
}

export function isSameValue(before: Value, after: Value): boolean {
  return differingPaths(before, after, []).length === 0;
}

function addEdgeChanges(change: Change, resource: Resource, changes: Map<string, Change>): void {
  const { node } = change;
  const { node: old, linked } = resource.spec.state;
  if (!node.module.lifecycle?.link && !old.module.lifecycle?.unlink) return;
  const kept = new Set(node.edges.filter(({ to }) => changes.get(to)?.action !== 'replace').map(edgeId));
  const lost = old.edges.filter((edge) => linked.includes(edgeId(edge)) && !kept.has(edgeId(edge)));
  const gained = node.edges.filter((edge) => !linked.includes(edgeId(edge)) || !kept.has(edgeId(edge)));
  const onEdges = (names: string[] = []) => names.map((edges) => ({ edges }));
  change.link = stepsOf(node.module, gained, onEdges(node.module.lifecycle?.link));
  change.unlink = { steps: stepsOf(old.module, lost, onEdges(old.module.lifecycle?.unlink)), edges: lost.map(edgeId) };

  const targets = (steps: Step[]) => [...new Set(steps.map(({ target }) => target))];
  const reasons = [
    ...targets(change.unlink.steps).map((key) => `it is unlinked from ${key}`),
    ...targets(change.link).map((key) => `it is linked to ${key}`),
  ];
  if (reasons.length === 0) return;
  change.conditional ||= change.action === 'none';
  change.action = 'update';
  change.reasons = [...change.reasons, ...reasons];
}
