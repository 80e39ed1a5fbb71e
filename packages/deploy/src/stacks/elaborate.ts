import { type Fields, type Issue, type Json, MASK } from '@stepwell/model';
import { holdsUnknown } from '../graph/evaluate.ts';
import { type Expression, mapValues, partsOf } from '../graph/expression.ts';
import { masked } from '../graph/value.ts';
import type { Upload } from '../readers/reader.ts';
import type { BuiltComponent } from './component-node.ts';
import { foresee } from './foresee.ts';
import { PLAN_VERB } from './implementation.ts';
import { providesOf } from './requirements.ts';
import { buildStack, programsOf } from './stack-graph.ts';
import { textOf } from './values.ts';
import type { Verb } from './verbs.ts';

/** The components in order, with the values that each gets and what runs for it. No secret is shown. */
export function elaborate(upload: Upload): { stack: Fields; warnings: Issue[] } {
  const built = buildStack(upload);
  const { resolved, components, findings } = built;
  const stack = withoutEmpty({
    name: resolved.stack.name,
    programs: programsOf(built).map(({ names }) => names.join(' or ')),
    provides: [...new Set([...resolved.stack.provides, ...resolved.components.flatMap(providesOf)])],
    components: components.map(describe),
    outputs: mapValues(resolved.outputs, shown),
  });
  return { stack, warnings: [...findings.warnings, ...findings.unanswered] };
}

function describe({ component, verbs, templates }: BuiltComponent): Fields {
  const { name, manifest, isOptional, needs, values, variables } = component;
  const running = verbs.map((verb): [string, string[]] => [verb.name, stepsOf(verb)]);
  return withoutEmpty({
    name,
    dir: manifest.folder,
    optional: isOptional || undefined,
    depends: [...new Set(needs.map((other) => other.name))],
    verbs: Object.fromEntries(running.filter(([verb, steps]) => verb !== PLAN_VERB && steps.length > 0)),
    parameters: mapValues(Object.fromEntries(values), shown),
    env: Object.fromEntries(variables),
    templates: Object.fromEntries(templates.map(({ source, target }) => [target, source])),
    outputs: manifest.outputs.map((output) => output.name),
  });
}

function stepsOf({ implementation, before, after }: Verb): string[] {
  const hooks = (list: Verb['before']) => list.map(({ path }) => `hook ${path}`);
  const own = implementation ? [[implementation.tool, implementation.path].join(' ').trim()] : [];
  return [...hooks(before), ...own, ...hooks(after)];
}

/** What only a deployment can tell stands as a placeholder. */
function shown(expression: Expression): Json {
  const value = foresee(expression);
  if (!holdsUnknown(value)) return masked(value);
  if (expression.kind === 'text') return expression.parts.map((part) => textOf(shown(part))).join('');
  if (expression.kind === 'function') return `#{${textOf(shown(expression.args[0] as Expression))}}`;
  if (expression.kind === 'output') return `\${${expression.node?.split('#')[1]}:${expression.path[0]}}`;
  if (expression.kind === 'context' || expression.kind === 'variable') return `\${${expression.path[0]}}`;
  const isWaiting = expression.kind === 'hidden' && partsOf(expression.of).every(({ kind }) => kind !== 'value');
  return isWaiting ? shown(expression.of) : MASK;
}

function withoutEmpty(fields: Fields): Fields {
  const isEmpty = (value: unknown) =>
    value === undefined || (typeof value === 'object' && Object.keys(value ?? {}).length === 0);
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => !isEmpty(value)));
}
