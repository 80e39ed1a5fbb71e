import { type Issue, suggestion } from '@stepwell/model';
import { type Expression, type Hop, mapOf, mapValues, partsOf, rewrite } from '../graph/expression.ts';
import { type Edge, type Graph, type GraphNode, keyOf } from '../graph/graph.ts';
import { consumersIn, inOrder, targetsOf } from '../graph/order.ts';
import { refusalOf } from '../graph/problems.ts';
import { bind, propertiesOf } from './bind.ts';
import type { Catalog, Offer } from './catalog.ts';
import { type BoundNode, fingerprintOf, stepsOf } from './node.ts';
import { chooseRule } from './rules.ts';

const MOST_NODES = 10_000;
const LONGEST_KEY = 400;

/** A node with all that its several declarations said. `by` is the node whose module asked for it first. */
type Claim = GraphNode & { key: string; edges: Edge[]; by?: string };

/**
 * Binds each node to its module, adds what the modules ask for, and gives all nodes, each after those that it needs.
 * Without a catalog, as when there is no server, it checks what it can and leaves the rest unbound.
 */
export function expand(graph: Graph, catalog: Catalog | undefined): BoundNode[] {
  const issues: Issue[] = [];
  const claims = new Map<string, Claim>();
  const claim = (node: GraphNode, by?: string) => addClaim(claims, node, by, issues);
  for (const node of graph.nodes) claim(node);

  const chosen = new Map<string, { offer: Offer; rule: string; why: string }>();
  const extras: { parent: string; siblings: string[]; key: string }[] = [];
  // A map's iterator also visits what is added meanwhile, so this goes on until nothing is.
  for (const node of claims.values()) {
    const choice = !node.module && catalog && choose(node, catalog, issues);
    if (!choice) continue;
    chosen.set(node.key, choice);
    const { dependencies, coprovisioned } = choice.offer.module.spec;
    if (Object.keys(dependencies).length + coprovisioned.length === 0) continue;
    const bound = bind(choice.offer, node, [], issues);
    for (const dependency of bound.dependencies) node.edges.push({ to: claim(dependency, node.key) });
    const siblings = bound.coprovisioned.map(keyOf);
    for (const { copiesDependents, ...extra } of bound.coprovisioned) {
      const key = claim(extra, node.key);
      if (copiesDependents) extras.push({ parent: node.key, siblings, key });
    }
  }

  // Only now are the params of each node known, since any of its declarations may give them.
  const nodes = new Map([...claims].map(([key, node]) => [key, toBound(node, chosen.get(key), issues)]));
  for (const node of nodes.values()) addImpliedEdges(node);
  const consumersOf = consumersIn(nodes.values());
  for (const { parent, siblings, key } of extras) {
    for (const consumer of consumersOf(parent))
      if (!siblings.includes(consumer)) nodes.get(consumer)?.edges.push({ to: key });
  }
  resolveSelectors(nodes);
  for (const node of nodes.values()) checkReferences(node, nodes, issues);

  const order = inOrder(
    [...nodes.keys()],
    (key) => targetsOf(nodes.get(key) as BoundNode),
    (cycle) =>
      issues.push({ ...nodes.get(String(cycle[0]))?.at, message: `These need each other: ${cycle.join(' -> ')}` }),
  );
  if (issues.length > 0) throw refusalOf(issues);
  return order.map((key) => nodes.get(key) as BoundNode);
}

function addClaim(claims: Map<string, Claim>, node: GraphNode, by: string | undefined, issues: Issue[]): string {
  const key = keyOf(node);
  const known = claims.get(key);
  if (known) {
    const given = [known.inputs, node.inputs].filter((inputs) => Object.keys(inputs ?? {}).length > 0);
    const other = [known.at?.file, known.at?.line].filter(Boolean).join(':') || known.at?.path || 'another place';
    if (known.module || node.module) issues.push({ ...node.at, message: `${key} is also declared in ${other}` });
    else if (given.length === 2 && fingerprintOf(given[0]) !== fingerprintOf(given[1]))
      issues.push({ ...node.at, message: `${key} is also declared in ${other}, with other params` });
    known.inputs = given[0];
    known.edges.push(...(node.edges ?? []));
    return key;
  }
  if (claims.size >= MOST_NODES || key.length > LONGEST_KEY) {
    const limit =
      key.length > LONGEST_KEY
        ? `A node's key is longer than ${LONGEST_KEY} characters`
        : `There are more than ${MOST_NODES} nodes`;
    throw refusalOf([
      { ...node.at, message: `${limit}${by ? '. Look for modules that ask for each other without end' : ''}` },
    ]);
  }
  if (/[/#]/.test(node.type + node.class) || /\p{Cc}/u.test(key) || !key.isWellFormed())
    issues.push({ ...node.at, message: `${JSON.stringify(key)} cannot be the key of a node` });
  claims.set(key, { ...node, key, by, edges: [...(node.edges ?? [])] });
  return key;
}

function choose(node: Claim, { rules, offers }: Catalog, issues: Issue[]) {
  const refuse = (message: string) => void issues.push({ ...node.at, message });
  const ofType = rules.get(node.type) ?? [];
  const match = chooseRule(ofType, node);
  const offer = offers.get(match?.rule.module ?? '');
  if (!match || !offer) {
    const classes = [...new Set(ofType.map(({ resourceClass = 'default' }) => resourceClass))];
    const hint = classes.includes(node.class)
      ? '. Its rules name other ids'
      : `. Its classes are: ${classes.join(', ')}`;
    return refuse(
      `No rule gives a module for ${node.key} in this environment${ofType.length > 0 ? hint : suggestion(node.type, rules.keys())}`,
    );
  }
  if (!node.by && !offer.type.developerAccessible) return refuse(`Only modules may ask for a ${node.type}`);
  return { offer, rule: match.rule.name, why: match.why };
}

function toBound(
  claim: Claim,
  choice: { offer: Offer; rule: string; why: string } | undefined,
  issues: Issue[],
): BoundNode {
  const { by: _, inputs = {}, module = {}, ...node } = claim;
  if (!choice) {
    const { create, update } = module.lifecycle ?? {};
    const steps = [create, update === 'replace' ? [] : update].map((list) => stepsOf(module, [], list));
    return {
      ...node,
      inputs,
      module: { ...module, revision: module.revision ?? fingerprintOf([steps, module.outputs]) },
    };
  }
  const { offer, rule, why } = choice;
  const { spec, name } = offer.module;
  if (spec.terraform) {
    // Any other would set a variable that the module's author kept for themselves.
    const declared = Object.keys(propertiesOf(spec.params));
    for (const param of Object.keys(inputs).filter((given) => !declared.includes(given)))
      issues.push({
        ...node.at,
        message: `The module "${name}" takes no param "${param}"${suggestion(param, declared)}`,
      });
  }
  const bound = bind(offer, node, Object.keys(propertiesOf(spec.params)), issues);
  return {
    ...node,
    inputs: { params: mapOf(inputs), ...bound.inputs },
    module: bound.module,
    binding: bindingOf(offer, rule, why),
  };
}

export function bindingOf({ module, type }: Offer, rule: string | null, why: string | null): BoundNode['binding'] {
  const { name, id: moduleId, version, spec } = module;
  return { module: name, moduleId, version, rule, why, paramsSchema: spec.params, outputSchema: type.outputSchema };
}

function lookupsOf(node: BoundNode) {
  return partsOf(...Object.values(node.inputs)).filter((part) => part.kind === 'output' || part.kind === 'input');
}

function addImpliedEdges(node: BoundNode): void {
  const known = new Set(targetsOf(node));
  for (const { node: to } of lookupsOf(node)) {
    if (to !== undefined && !known.has(to)) node.edges.push({ to });
    if (to !== undefined) known.add(to);
  }
}

/** All selectors see the same graph: the one without the edges that they add themselves. */
function resolveSelectors(nodes: Map<string, BoundNode>): void {
  const selecting = [...nodes.values()].filter((node) =>
    partsOf(...Object.values(node.inputs)).some(({ kind }) => kind === 'select'),
  );
  const consumersOf = consumersIn(nodes.values());
  function follow(keys: string[], hop: Hop): string[] {
    const from = keys.flatMap((key) => nodes.get(key) ?? []);
    const reached = from.flatMap((node) => (hop.along === 'consumers' ? consumersOf(node.key) : targetsOf(node)));
    return [...new Set(reached)].filter((key) => {
      const node = nodes.get(key);
      return node?.type === hop.type && node.class === (hop.class ?? node.class) && node.id === (hop.id ?? node.id);
    });
  }
  const resolve = (part: Expression): Expression => {
    if (part.kind !== 'select') return part;
    const keys = part.hops.reduce(follow, [part.from]).sort();
    return { kind: 'list', items: keys.map((node) => ({ kind: 'output', node, path: part.path, at: part.at })) };
  };
  for (const node of selecting) node.inputs = mapValues(node.inputs, (expression) => rewrite(expression, resolve));
  for (const node of selecting) addImpliedEdges(node);
}

function checkReferences(node: BoundNode, nodes: Map<string, BoundNode>, issues: Issue[]): void {
  for (const to of targetsOf(node)) {
    if (!nodes.has(to)) issues.push({ ...node.at, message: `${node.key} needs ${to}, and there is no such node` });
  }
  for (const { kind, node: key = '', path, otherwise, at } of lookupsOf(node)) {
    const target = nodes.get(key);
    const schema = target?.binding?.outputSchema;
    const [name] = path;
    const declared = Object.keys(propertiesOf(schema));
    const isOpen = declared.length === 0 || Boolean(schema?.additionalProperties);
    if (kind === 'output' && name !== undefined && !otherwise && !isOpen && !declared.includes(name))
      issues.push({
        ...at,
        message: `A ${target?.type} has no output "${name}"${suggestion(name, declared)}. It has: ${declared.join(', ')}`,
      });
  }
}
