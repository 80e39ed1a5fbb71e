import { type SecretReference, StepwellError, suggestion } from '@stepwell/model';
import type { ExpressionFunction } from '../readers/reader.ts';
import { type Expression, mapValues, type Path } from './expression.ts';
import { refusalOf } from './problems.ts';
import { asText, Hidden, hide, isMap, pick, reveal, secretsIn, type Value, type Values } from './value.ts';

/** In a plan, what is known only once other nodes have run. All that is made from it is unknown too. */
export const UNKNOWN = new Hidden('');

export const holdsUnknown = (value: Value) => secretsIn(value).includes(UNKNOWN);

/** What expressions look things up in. */
export interface Surroundings {
  /** The key of the node that they belong to. */
  self: string;
  context: Values;
  variables: Values;
  outputsOf(key: string): Value | undefined;
  inputsOf(key: string): Value | undefined;
  textOf(path: string): string | undefined;
  referenceTo(secret: SecretReference, module: string | undefined): string;
  functions: Record<string, ExpressionFunction>;
  /** By environment. */
  shared?: Map<string, Values>;
  arguments?: Value;
  result?: Value;
  generated?: Record<string, string>;
  /** Told of each secret that is read, since one that went into a longer text must be masked on its own too. */
  onSecret?(secret: Hidden): void;
}

export function evaluateAll(expressions: Record<string, Expression>, around: Surroundings): Values {
  return mapValues(expressions, (expression) => evaluate(expression, around));
}

/** No error that it throws repeats a secret. */
export function evaluate(expression: Expression, around: Surroundings): Value {
  const inner = (part: Expression) => evaluate(part, around);
  const noted = (value: Value) => {
    if (around.onSecret) for (const secret of secretsIn(value)) around.onSecret(secret);
    return value;
  };
  const lookUp = (
    root: Value | undefined,
    { path, otherwise }: { path: Path; otherwise?: Expression },
    what: string,
  ) => {
    if (path.some((_, depth) => pick(root, path.slice(0, depth)) === UNKNOWN)) return UNKNOWN;
    const found = pick(root, path);
    if (found !== undefined) return noted(found);
    if (otherwise) return inner(otherwise);
    throw failure(expression, missing(root, path, what));
  };

  switch (expression.kind) {
    case 'value':
      return expression.value;
    case 'list':
      return expression.items.map(inner);
    case 'map':
      return evaluateAll(expression.entries, around);
    case 'text':
      return derive(expression.parts.map(inner), (parts) => parts.map(asText).join(''));
    case 'output':
    case 'input': {
      const { node = around.self, kind } = expression;
      return lookUp(
        kind === 'output' ? around.outputsOf(node) : around.inputsOf(node),
        expression,
        `The ${kind}s of ${node}`,
      );
    }
    case 'context':
      return lookUp(around.context, expression, 'The fields of the context');
    case 'variable':
      return lookUp(around.variables, expression, "The environment's values");
    case 'shared': {
      const { environment } = expression;
      return lookUp(around.shared?.get(environment), expression, `The outputs of the environment ${environment}`);
    }
    case 'argument':
      return lookUp(around.arguments ?? {}, expression, 'The arguments');
    case 'result':
      return lookUp(around.result, expression, 'The results of the operation');
    case 'pick':
      return lookUp(inner(expression.of), expression, 'The fields of the value');
    case 'generated':
      return lookUp(hide(around.generated ?? {}), { path: [expression.name] }, 'The generated secrets');
    case 'hidden':
      return noted(hide(inner(expression.of)));
    case 'secret':
      return around.referenceTo({ name: expression.name, field: expression.field ?? '' }, expression.module);
    case 'file': {
      const text = around.textOf(expression.path);
      if (text === undefined) throw failure(expression, `There is no file ${expression.path} in the folder`);
      return text;
    }
    case 'function':
      return apply(expression, expression.args.map(inner), around);
    case 'select':
      throw failure(expression, 'A selector cannot stand here');
  }
}

function apply(call: Expression & { name: string }, args: Value[], { functions }: Surroundings): Value {
  const known = Object.hasOwn(functions, call.name) ? functions[call.name] : undefined;
  if (!known) throw failure(call, `This server does not know the function ${call.name}`);
  if (holdsUnknown(args)) return UNKNOWN;
  try {
    return 'run' in known ? derive(args, known.run) : known.runMarked(args);
  } catch (error) {
    if (secretsIn(args).length > 0) throw failure(call, `${call.name} failed on a value that holds a secret`);
    if (error instanceof StepwellError && error.issues?.[0]?.file) throw error;
    throw failure(call, (error as Error).message);
  }
}

function derive(sources: Value[], make: (plain: ReturnType<typeof reveal>[]) => Value): Value {
  const secrets = secretsIn(sources);
  if (secrets.includes(UNKNOWN)) return UNKNOWN;
  const made = make(sources.map(reveal));
  return secrets.length > 0 ? hide(made) : made;
}

function missing(root: Value | undefined, path: Path, what: string): string {
  if (root === undefined) return `${what} are not there, since it has not been deployed`;
  const depth = path.findIndex((_, index) => pick(root, path.slice(0, index + 1)) === undefined);
  const parent = pick(root, path.slice(0, depth));
  return `${what} have no "${path.join('.')}"${suggestion(String(path[depth]), isMap(parent) ? Object.keys(parent) : [])}`;
}

function failure({ at }: Expression, message: string): Error {
  return refusalOf([{ ...at, message }], 'A value cannot be worked out');
}
