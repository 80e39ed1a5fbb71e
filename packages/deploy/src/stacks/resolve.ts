import type { Fields } from '@stepwell/model';
import { holdsUnknown } from '../graph/evaluate.ts';
import { type Expression, literal, partsOf } from '../graph/expression.ts';
import { reveal } from '../graph/value.ts';
import { answersIn } from './answers.ts';
import { type Findings, faultAt } from './findings.ts';
import { foresee, missing } from './foresee.ts';
import type { Component, Stack } from './load-stack.ts';
import { type Condition, conditionsOf, stackOutputsOf } from './outputs.ts';
import { isEmpty, isSecret, type Parameter } from './parameters.ts';
import { placed } from './read-manifest.ts';
import { notProvided, optionalTermsOf, type Program, programFor, providesOf, requiresOf } from './requirements.ts';
import { hiddenIf, Scope } from './scope.ts';
import type { Names } from './substitution.ts';
import { textOf } from './values.ts';

const FALSE = ['', 'false', '0', 'no'];

/** A component whose names all have a meaning. */
export interface ResolvedComponent extends Component, Needs {
  /** Its parameters, which are the inputs of its node. */
  values: Map<string, Expression>;
  /** The names of parameters, by the variables that hold them. */
  variables: Map<string, string>;
  /** Its parameters as its operations see them, and nothing else. */
  bindings: Map<string, Expression>;
  conditions: Condition[];
}

interface Needs {
  /** The earlier components that it depends on, or that provide what it requires. */
  needs: Component[];
  programs: Program[];
  /** Without these, it is passed over. */
  optionalPrograms: Program[];
}

export interface ResolvedStack extends Pick<Scope, 'substitution'> {
  stack: Stack;
  components: ResolvedComponent[];
  programs: Program[];
  conditions: Condition[];
  outputs: Record<string, Expression>;
}

export function resolveStack(stack: Stack, inputs: Fields, findings: Findings): ResolvedStack {
  const scope = new Scope(stack, answersIn(inputs, stack), findings);
  for (const { name, component } of stack.parameters.values())
    findings.attempt(() => foresee(scope.beforeAnyRuns(component, undefined).find(name, 0) ?? literal(null)));

  const components: ResolvedComponent[] = [];
  for (const component of stack.components) {
    const resolved = findings.attempt(() => resolveComponent(component, stack, scope, findings));
    if (!resolved) continue;
    components.push(resolved);
    scope.earlier.push(resolved);
  }
  const provided = [...stack.platform, ...components.flatMap(providesOf)];
  const isLeftToComponents = (name: string) =>
    stack.optionalRequires.some((term) => term.name.split(':')[0] === name) ||
    stack.components.some(({ manifest }) => manifest.requires.includes(name));
  const programs = stack.requires
    .filter(({ name }) => !provided.includes(name) && !isLeftToComponents(name))
    .flatMap(
      (requirement) => programFor(requirement) ?? findings.refuse(requirement.at, notProvided(requirement.name)) ?? [],
    );

  const { substitution } = scope;
  return {
    stack,
    components,
    programs,
    substitution,
    conditions: conditionsOf(stack.readyConditions, scope.seenFrom(), substitution, findings),
    outputs: stackOutputsOf(stack, scope, findings),
  };
}

/** Gives nothing for a component that is left out. */
function resolveComponent(component: Component, stack: Stack, scope: Scope, findings: Findings) {
  const off = switchedOffBy(component, stack, scope);
  if (off) return findings.warn(off.at, `"${component.name}" is left out, since ${off.name} is false or absent`);
  const needs = needsOf(component, stack, scope, findings);
  if (!needs) return undefined;

  const provides = [...new Set([...stack.platform, ...scope.earlier.flatMap(providesOf)])].sort().join(' ');
  const implicit = new Map([
    ['hub.componentName', literal(component.name)],
    ['hub.provides', literal(provides)],
  ]);
  const own = new Map(implicit);
  const variables = new Map<string, string>();
  const values = new Map<string, Expression>();
  for (const parameter of [...component.parameters, ...givenToAll(stack, component)]) {
    const names = scope.seenFrom(component, own, parameter.at);
    const value = findings.attempt(() => valueFor(parameter, component, names, scope)) ?? missing(parameter.name);
    for (const known of [own, values]) known.set(parameter.name, value);
    if (parameter.env && !variables.has(parameter.env)) variables.set(parameter.env, parameter.name);
  }

  const stored = [...values.keys()].map((name): [string, Expression] => [name, { kind: 'input', path: [name] }]);
  const bindings = new Map([...implicit, ...stored]);
  // What it says of itself comes before what others said.
  const { manifest } = component;
  const ownOutputs = manifest.outputs.map(({ name }): [string, Expression] => [name, { kind: 'output', path: [name] }]);
  const conditions = placed(manifest, manifest.lifecycle.readyConditions, 'lifecycle', 'readyConditions');
  const afterwards = scope.seenFrom(component, new Map([...bindings, ...ownOutputs]));
  return {
    ...component,
    ...needs,
    values,
    variables,
    bindings,
    isOptional: component.isOptional || needs.optionalPrograms.length > 0,
    conditions: conditionsOf(conditions, afterwards, scope.substitution, findings),
  };
}

/** The stack's name, and its parameters that have `env`, as if each component had declared them. */
function givenToAll(stack: Stack, { name: component, at }: Component): Parameter[] {
  const exported = [...stack.parameters.values()].filter(
    ({ env, component: only }) => env && [undefined, component].includes(only),
  );
  return [
    ...exported.map(({ name, env, at }) => ({ name, env, at, empty: 'allow' })),
    { name: 'hub.stackName', env: 'HUB_STACK_NAME', at },
    { name: 'hub.deploymentId', at },
  ];
}

function valueFor(parameter: Parameter, component: Component, names: Names, scope: Scope): Expression {
  const { name, at } = parameter;
  const fallback = () => {
    const value = [parameter.value, parameter.default].find((given) => !isEmpty(given));
    if (value !== undefined) return scope.substitution.expand(value, names, at);
    return parameter.empty === 'allow' ? literal('') : undefined;
  };
  const found = names.find(name, 0);
  const value = found ? orElse(found, scope, fallback) : fallback();
  if (!value) {
    const why = names.hint?.(name) ?? 'Give it in the stack, or as an output of an earlier component';
    throw faultAt(at, `"${name}" has no value for the component "${component.name}". ${why}`);
  }
  foresee(value);
  return hiddenIf(isSecret(parameter), value);
}

/** Puts a last resort behind the outputs of optional components. */
function orElse(found: Expression, scope: Scope, fallback: () => Expression | undefined): Expression {
  if (found.kind !== 'output' || !scope.isOptional(found.node)) return found;
  return { ...found, otherwise: found.otherwise ? orElse(found.otherwise, scope, fallback) : fallback() };
}

/** A term of `lifecycle.requires.optional` with a dot in it names a parameter that switches components on and off. */
function switchedOffBy(component: Component, stack: Stack, scope: Scope) {
  return optionalTermsOf(stack, component.name).find(({ name, at, isAimed }) => {
    if (!name.includes('.')) return false;
    const names = scope.seenFrom(component);
    const own = component.parameters.find((parameter) => parameter.name === name);
    const expression = own ? valueFor(own, component, names, scope) : names.find(name, 0);
    if (!expression) return isAimed;
    if (partsOf(expression).some(({ kind }) => kind === 'output' || kind === 'context'))
      throw faultAt(at, `${name} is known only during a deployment. A condition of that kind is not supported`);
    const value = foresee(expression);
    return !holdsUnknown(value) && FALSE.includes(textOf(reveal(value)).trim().toLowerCase());
  });
}

function needsOf(component: Component, stack: Stack, { earlier }: Scope, findings: Findings): Needs | undefined {
  const needs = earlier.filter(({ name }) => component.depends.some((other) => other.name === name));
  const found: Needs = { needs, programs: [], optionalPrograms: [] };
  const optional = optionalTermsOf(stack, component.name).map(({ name }) => name);
  for (const requirement of requiresOf(component).filter(({ name }) => !stack.platform.includes(name))) {
    const { name, at } = requirement;
    const providers = earlier.filter((other) => providesOf(other).includes(name));
    const provider = providers.findLast(({ isOptional }) => !isOptional) ?? providers.at(-1);
    const program = programFor(requirement);
    if (provider) needs.push(provider);
    else if (program) (optional.includes(name) ? found.optionalPrograms : found.programs).push(program);
    else if (optional.includes(name) || component.isOptional)
      return findings.warn(at, `"${component.name}" is left out, since nothing provides "${name}"`);
    else findings.refuse(at, notProvided(name));
  }
  return found;
}
