import { type Expression, fromContext, literal, type Place } from '../graph/expression.ts';
import { keyOf } from '../graph/graph.ts';
import { type Answers, answerTo } from './answers.ts';
import { type Findings, issueAt } from './findings.ts';
import { missing } from './foresee.ts';
import type { Component, Stack } from './load-stack.ts';
import { isAsked, isEmpty, isSecret, type Parameter, qualifiedName } from './parameters.ts';
import { type Names, Substitution } from './substitution.ts';

export const identityOf = (name: string) => ({ type: 'component', class: 'default', id: name });
export const nodeKeyOf = (name: string) => keyOf(identityOf(name));

export function hiddenIf(isHidden: boolean, expression: Expression): Expression {
  const isBlank = expression.kind === 'value' && isEmpty(expression.value);
  return isHidden && !isBlank && expression.kind !== 'hidden' ? { kind: 'hidden', of: expression } : expression;
}

/** What the names of a stack mean, as its components are taken in order. */
export class Scope {
  readonly substitution = new Substitution();
  /** The components before the present one. */
  readonly earlier: Component[] = [];
  readonly #stack: Stack;
  readonly #answers: Answers;
  /** The names that any component declares as secret. */
  readonly #secretNames: Set<string>;

  constructor(stack: Stack, answers: Answers, findings: Findings) {
    this.#stack = stack;
    this.#answers = answers;
    const declared = stack.components.flatMap(({ parameters }) => parameters);
    this.#secretNames = new Set(declared.filter(isSecret).map(({ name }) => name));
    for (const parameter of stack.parameters.values()) {
      const hasNone = isEmpty(parameter.default) && parameter.empty !== 'allow';
      if (isAsked(parameter) && hasNone && answerTo(parameter, answers) === undefined)
        findings.unanswered.push(issueAt(parameter.at, noValueFor(parameter)));
    }
  }

  isOptional(nodeKey: string | undefined): boolean {
    return this.earlier.some(({ name, isOptional }) => isOptional && nodeKeyOf(name) === nodeKey);
  }

  /** The stack's parameters alone, which is all that one of them sees unless it is a link. */
  beforeAnyRuns(component: string | undefined, user: Names | undefined): Names {
    return {
      find: (name, depth) =>
        (component ? this.#parameter(qualifiedName({ name, component }), user, depth) : undefined) ??
        this.#parameter(name, user, depth),
      known: () => [...this.#stack.parameters.keys()],
      hint: (name) =>
        this.#giverOf(name) && `"${name}" is an output, which only a parameter with "kind: link" can name`,
    };
  }

  /** As a component sees them, or with none, as the stack does at its end. `own` are its parameters so far. */
  seenFrom(component?: Component, own = new Map<string, Expression>(), at?: Place): Names {
    const depends = (component?.depends ?? []).flatMap(({ name }) => this.earlier.filter((c) => c.name === name));
    const kind = component?.manifest.meta.kind;
    const visible = this.earlier.filter(({ manifest }) => !kind || manifest.meta.kind !== kind);
    const givers = [...new Set([...depends, ...visible.toReversed()])];
    const names: Names = {
      find: (name, depth) => {
        const [, giver, output] = /^([^:]+):(.+)$/s.exec(name) ?? [];
        if (output)
          return outputOf(
            this.earlier.filter((c) => c.name === giver),
            output,
            at,
            () => undefined,
          );
        return (
          own.get(name) ??
          (component && this.#parameter(qualifiedName({ name, component: component.name }), names, depth)) ??
          outputOf(givers, name, at, () => this.#parameter(name, names, depth))
        );
      },
      known: () => [
        ...own.keys(),
        ...this.#stack.parameters.keys(),
        ...this.earlier.flatMap(({ manifest }) => manifest.outputs.map(({ name }) => name)),
      ],
      hint: (name) => {
        const giver = this.#giverOf(name);
        return giver && `"${name}" is an output of "${giver}", which does not run before this`;
      },
    };
    return names;
  }

  /** The value of one of the stack's parameters. `user` is whoever asks, whose names a link is expanded with. */
  #parameter(key: string, user: Names | undefined, depth: number): Expression | undefined {
    const parameter = this.#stack.parameters.get(key);
    const answer = parameter ? answerTo(parameter, this.#answers) : this.#answers.get(key);
    const isHidden = this.#secretNames.has(String(key.split('|')[0])) || Boolean(parameter && isSecret(parameter));
    if (answer !== undefined) return hiddenIf(isHidden, literal(answer));
    if (!parameter) return this.#implicit(key);

    const value = [parameter.value, parameter.default].find((given) => !isEmpty(given));
    if (value === undefined) {
      if (parameter.empty === 'allow') return literal('');
      return isAsked(parameter) ? missing(key) : parameter.value === '' ? literal('') : this.#implicit(key);
    }
    if (parameter.kind === 'link' && !user) return missing(key);
    const names = parameter.kind === 'link' && user ? user : this.beforeAnyRuns(parameter.component, user);
    return hiddenIf(isHidden, this.substitution.expand(value, names, parameter.at, depth));
  }

  #implicit(name: string): Expression | undefined {
    if (name === 'hub.stackName') {
      const named = [...this.#stack.parameters].find(([, { fromEnv }]) => fromEnv === 'HUB_STACK_NAME');
      const answer = named && answerTo(named[1], this.#answers);
      return literal(answer ?? this.#stack.name);
    }
    if (name !== 'hub.deploymentId') return undefined;
    return { kind: 'text', parts: [fromContext('project_id'), literal('-'), fromContext('env_id')] };
  }

  #giverOf(name: string): string | undefined {
    return this.#stack.components.find((component) =>
      component.manifest.outputs.some((output) => [output.name, `${component.name}:${output.name}`].includes(name)),
    )?.name;
  }
}

/** From the first that has it. If that is optional and failed, the search goes on. */
function outputOf(
  givers: Component[],
  name: string,
  at: Place | undefined,
  otherwise: () => Expression | undefined,
): Expression | undefined {
  const index = givers.findIndex(({ manifest }) => manifest.outputs.some((output) => output.name === name));
  const giver = givers[index];
  if (!giver) return otherwise();
  const next = giver.isOptional ? outputOf(givers.slice(index + 1), name, at, otherwise) : undefined;
  return { kind: 'output', node: nodeKeyOf(giver.name), path: [name], ...(next && { otherwise: next }), at };
}

function noValueFor(parameter: Parameter): string {
  const { fromEnv, fromFile } = parameter;
  const variable = fromEnv ?? (fromFile?.startsWith('$') ? fromFile.slice(1) : undefined);
  const way = variable ? `Set ${variable}, or give` : fromFile ? `Write ${fromFile}, or give` : 'Give';
  return `"${qualifiedName(parameter)}" has no value. ${way} it with --input or in a parameter file`;
}
