import { type Fields, InvalidInputError, type Issue, isPlainObject, suggestion } from '@stepwell/model';
import { type Expression, literal, mapOf, mapValues, partsOf } from '../graph/expression.ts';
import { type GraphNode, type InlineModule, keyOf, type Operation } from '../graph/graph.ts';
import {
  afterOutputs,
  contextRoot,
  outputsByAlias,
  parseFields,
  parseValue,
  type Roots,
  type Site,
  selectRoot,
  variableRoot,
} from '../manifest/placeholders.ts';
import type { ModuleSpec } from '../records/module-spec.ts';
import type { Offer } from './catalog.ts';
import { expressionsOf } from './node.ts';

type Identity = Pick<GraphNode, 'type' | 'class' | 'id'>;
type Related = ModuleSpec['dependencies'][string];

/** What a module record means for one node, in the terms of an inline module. */
export interface Bound {
  module: InlineModule & { revision: string };
  /** To stand beside the node's `params`. */
  inputs: Record<string, Expression>;
  dependencies: GraphNode[];
  coprovisioned: (GraphNode & { copiesDependents: boolean })[];
}

const input = (...path: string[]): Expression => ({ kind: 'input', path });

export function propertiesOf(schema: Fields | undefined): Fields {
  return isPlainObject(schema?.properties) ? schema.properties : {};
}

export function secretOutputsOf(schema: Fields): string[] {
  const isSecret = (property: unknown) =>
    isPlainObject(property) && (property.secret === true || property.writeOnly === true);
  return Object.entries(propertiesOf(schema)).flatMap(([name, property]) => (isSecret(property) ? [name] : []));
}

export function bind(offer: Offer, node: Identity, params: string[], issues: Issue[]): Bound {
  const { id, name, spec } = offer.module;
  const key = keyOf(node);
  const identityOf = (related: Related): Identity => ({
    type: related.type,
    class: related.class === '@' ? node.class : (related.class ?? 'default'),
    id: (related.id ?? '@').replaceAll('@', node.id),
  });
  const aliases = new Map(
    Object.entries(spec.dependencies).map(([alias, related]) => [alias, keyOf(identityOf(related))]),
  );
  const ownContext: Fields = { res_type: node.type, res_class: node.class, res_id: node.id };
  const common: Roots = {
    resources: outputsByAlias(aliases, 'dependency'),
    // Filled in now, since in the params of another node they still mean this one.
    context: (path) =>
      Object.hasOwn(ownContext, path.join('.')) ? literal(String(ownContext[path.join('.')])) : contextRoot(path),
    var: variableRoot,
  };
  const placeOf = (path: string[]) => ({ file: `module ${name}`, path: path.join('.') });
  const site = (more: Roots, module?: string): Site => ({ roots: { ...common, ...more }, placeOf, issues, module });
  const select = selectRoot(key, node);
  const self: Roots[string] = (path) => ({ kind: 'output', node: key, path: afterOutputs(path) });
  const secrets: Roots[string] = ([secret = '']) => {
    if (spec.secrets.includes(secret)) return { kind: 'generated', name: secret };
    throw new InvalidInputError(`the module generates no secret "${secret}"${suggestion(secret, spec.secrets)}`);
  };
  const relate = (related: Related, path: string[], roots: Roots): GraphNode => ({
    ...identityOf(related),
    inputs: parseFields(related.params, [...path, 'params'], site(roots)),
    at: placeOf(path),
  });

  const operations = spec.terraform ? terraformOperations(offer, params, site({}, id)) : flowOperations(spec, node);
  for (const operation of Object.values(operations)) {
    Object.assign(operation, { timeout: spec.timeout, secretOutputs: secretOutputsOf(offer.type.outputSchema) });
  }
  const late = {
    self,
    secrets,
    params: (path: string[]) => input('params', ...path),
    inputs: (path: string[]) => input('inputs', ...path),
  };
  const outputs = parseFields(spec.outputs, ['outputs'], site(late, id));
  const [apply, update] = spec.terraform ? ['apply', 'apply'] : ['create', 'update'];
  const verbs = Object.fromEntries(spec.operations.map((verb) => [verb, [verb]]));
  const lifecycle = { create: [apply], update: [update], destroy: ['destroy'], plan: ['plan'] };
  return {
    module: { operations, outputs, lifecycle, verbs, revision: offer.revision },
    inputs: {
      inputs: mapOf(parseFields(spec.inputs, ['inputs'], site({ select }, id))),
      uses: watched([...Object.values(operations).flatMap(expressionsOf), ...partsOf(...Object.values(outputs))], key),
    },
    dependencies: Object.entries(spec.dependencies).map(([alias, related]) =>
      relate(related, ['dependencies', alias], { select }),
    ),
    coprovisioned: spec.coprovisioned.map((extra, index) => ({
      ...relate(extra, ['coprovisioned', String(index)], { select, self }),
      edges: extra.isDependentOnCurrent ? [{ to: key }] : [],
      copiesDependents: extra.copyDependentsFromCurrent,
    })),
  };
}

/** What the operations and outputs read from elsewhere. As an input, a change to it updates the node. */
function watched(expressions: Expression[], key: string): Expression {
  const entries = expressions.flatMap((part): [string, Expression][] => {
    if (part.kind === 'variable') return [[['var', ...part.path].join('.'), part]];
    if (part.kind === 'context' && part.path[0] === 'env_type_id') return [['context.env_type_id', part]];
    const isForeign = part.kind === 'output' && part.node !== undefined && part.node !== key;
    return isForeign ? [[[part.node, 'outputs', ...part.path].join('.'), part]] : [];
  });
  return mapOf(Object.fromEntries(entries));
}

function generatedOf({ secrets }: ModuleSpec): Record<string, Expression> {
  return Object.fromEntries(secrets.map((name) => [name, { kind: 'generated', name }]));
}

function flowOperations(spec: ModuleSpec, { type, class: className, id }: Identity): Record<string, Operation> {
  const { flow, secretResults } = spec;
  if (flow === undefined) return {};
  const fields = ['org_id', 'project_id', 'env_id', 'env_type_id', 'group'];
  const given = {
    resource: literal({ type, class: className, id }),
    context: mapOf(Object.fromEntries(fields.map((field) => [field, contextRoot([field])]))),
    params: input('params'),
    inputs: input('inputs'),
    secrets: mapOf(generatedOf(spec)),
    outputs: { kind: 'output', path: [] },
    arguments: { kind: 'argument', path: [] },
  } satisfies Record<string, Expression>;
  const operationFor = (action: string): Operation => ({
    kind: 'flow',
    flow,
    secretResults,
    input: mapOf({ action: literal(action), ...given }),
    replacesOutputs: action === 'create' || action === 'update',
  });
  return Object.fromEntries(
    ['create', 'update', 'destroy', ...spec.operations].map((action) => [action, operationFor(action)]),
  );
}

function terraformOperations(
  { module: { spec }, providers }: Offer,
  params: string[],
  site: Site,
): Record<string, Operation> {
  const { source, git, env, program } = spec.terraform as NonNullable<ModuleSpec['terraform']>;
  const from = (root: string, names: string[]) =>
    Object.fromEntries(names.map((name) => [name, { ...input(root, name), otherwise: literal(null) }]));
  const configured = mapValues(providers, ({ name, address, versionConstraint = null, configuration }) => {
    const placeOf = (path: string[]) => ({ file: `provider ${name}`, path: path.join('.') });
    const parsed = parseValue(configuration, ['configuration'], { ...site, placeOf });
    return mapOf({ source: literal(address), version: literal(versionConstraint), configuration: parsed });
  });
  const common = {
    kind: 'terraform',
    program,
    git: git && { url: git.url, connector: git.connector, ref: git.ref },
    folder: git?.path,
    files: source === undefined ? undefined : { written: { 'main.tf': literal(source) } },
    // The module's own come last, so that no param takes their place.
    variables: mapOf({ ...from('params', params), ...from('inputs', Object.keys(spec.inputs)), ...generatedOf(spec) }),
    env: parseValue(env, ['terraform', 'env'], site),
    providers: mapOf(configured),
  } as const;
  return {
    apply: { ...common, command: 'apply', replacesOutputs: true },
    destroy: { ...common, command: 'destroy' },
    plan: { ...common, command: 'plan' },
  };
}
