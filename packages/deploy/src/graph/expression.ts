import type { Issue, Json } from '@stepwell/model';

/** Where something was written, for errors. It never counts as a difference. */
export type Place = Pick<Issue, 'file' | 'line' | 'path'>;

/** Keys and list indexes. Empty for the whole value. */
export type Path = string[];

interface Lookup {
  path: Path;
  /** Stands in for a value that is not there. Without it, that is an error. */
  otherwise?: Expression;
}

/** One hop of a selector. A part that is left out matches any. */
export interface Hop {
  along: 'dependencies' | 'consumers';
  type: string;
  class?: string;
  id?: string;
}

/** How a value comes about. It is plain JSON, since it is stored. */
export type Expression = { at?: Place } & (
  | { kind: 'value'; value: Json }
  | { kind: 'list'; items: Expression[] }
  | { kind: 'map'; entries: Record<string, Expression> }
  /** The parts joined. One that is no text is written as JSON. */
  | { kind: 'text'; parts: Expression[] }
  /** A node's stored outputs, by its key. Default: this node. In a node's `inputs`, it also makes an edge. */
  | ({ kind: 'output'; node?: string } & Lookup)
  /** A node's evaluated `inputs`, likewise. */
  | ({ kind: 'input'; node?: string } & Lookup)
  /**
   * `org_id`, `project_id`, `env_id`, `env_type_id`, `res_type`, `res_class`, `res_id` and `group`.
   * In an operation also `deployment_id`, `action` (such as `create`) and `try`, from 1.
   */
  | ({ kind: 'context' } & Lookup)
  /** The environment's values. */
  | ({ kind: 'variable' } & Lookup)
  /**
   * The outputs of another environment of the project. Not in a node's `inputs`. A plan refuses one that is secret, and
   * one that is missing unless it is optional, whatever `otherwise` says.
   */
  | ({ kind: 'shared'; environment: string; isOptional?: boolean } & Lookup)
  /** In an operation: the `arguments` of the request that runs it by name. */
  | ({ kind: 'argument' } & Lookup)
  /** In an operation's `outputs`: what its task or flow gave. */
  | ({ kind: 'result' } & Lookup)
  /** A part of another expression's value. */
  | ({ kind: 'pick'; of: Expression } & Lookup)
  /** In an operation or `outputs`: a password that is made up once for this node. */
  | { kind: 'generated'; name: string }
  /** The text of an uploaded file. */
  | { kind: 'file'; path: string }
  /** Marks a value as secret. So is all that is made from it. */
  | { kind: 'hidden'; of: Expression }
  /**
   * A reference to a secret record, which a task resolves with its own rights. It may be joined into a text, and no
   * function sees its value. `module` is set by the planner alone.
   */
  | { kind: 'secret'; name: string; field?: string; module?: string }
  /** A list of outputs of the nodes that the hops lead to. The planner turns it into a `list`. */
  | { kind: 'select'; from: string; hops: Hop[]; path: Path }
  /** A function that a reader adds. */
  | { kind: 'function'; name: string; args: Expression[] }
);

export const literal = (value: Json): Expression => ({ kind: 'value', value });
export const mapOf = (entries: Record<string, Expression>): Expression => ({ kind: 'map', entries });
export const fromContext = (name: string): Expression => ({ kind: 'context', path: [name] });

/** Copies a tree, children first, with each expression passed through `change`. */
export function rewrite(expression: Expression, change: (expression: Expression) => Expression): Expression {
  const inner = (child: Expression) => rewrite(child, change);
  const copy = { ...expression };
  if (copy.kind === 'list') copy.items = copy.items.map(inner);
  if (copy.kind === 'text') copy.parts = copy.parts.map(inner);
  if (copy.kind === 'function') copy.args = copy.args.map(inner);
  if (copy.kind === 'map') copy.entries = mapValues(copy.entries, inner);
  if ('of' in copy) copy.of = inner(copy.of);
  if ('otherwise' in copy && copy.otherwise) copy.otherwise = inner(copy.otherwise);
  return change(copy);
}

/** Every expression of these trees. */
export function partsOf(...trees: (Expression | undefined)[]): Expression[] {
  const found = trees.filter((tree) => tree !== undefined);
  for (const expression of found) {
    for (const child of childrenOf(expression)) found.push(child);
    if ('otherwise' in expression && expression.otherwise) found.push(expression.otherwise);
  }
  return found;
}

function childrenOf(expression: Expression): Expression[] {
  if (expression.kind === 'list') return expression.items;
  if (expression.kind === 'text') return expression.parts;
  if (expression.kind === 'function') return expression.args;
  if (expression.kind === 'map') return Object.values(expression.entries);
  return 'of' in expression ? [expression.of] : [];
}

export function mapValues<From, To>(fields: Record<string, From>, change: (value: From, key: string) => To) {
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, change(value, key)]));
}
