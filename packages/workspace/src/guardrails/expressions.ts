import type { Environment } from '@marcbachmann/cel-js';
import { type Fields, isPlainObject, shorten } from '@stepwell/model';
import { createWatchdog, withAllowance } from '@stepwell/sandbox';
import { LRUCache } from 'lru-cache';

const TIME_LIMIT_MS = 2000;

/** What the parser's own message would not name. */
const SLIPS: [RegExp, string][] = [
  [/\u00a0/, '. It has a no-break space, as in text copied from a web page. Type an ordinary one'],
  [/[‘’“”]/, '. It has curly quotes. Type straight ones'],
  [/\s(and|or|not)\s|[^=!<>]=[^=]/i, '. CEL writes &&, ||, ! and =='],
];

/** A policy's expressions see the whole change, and a quota's only one record. */
export type Dialect = 'policy' | 'quota';

/** An expression gave no answer. */
export class ExpressionError extends Error {}

export type Evaluate = (source: string, variables: Fields) => unknown;

/** Checks and evaluates CEL. The library is loaded on first use. */
export class Expressions {
  readonly #parsed = new LRUCache<string, (variables: Fields) => unknown>({ max: 1000 });
  #loading?: ReturnType<typeof load>;

  /** What is wrong with an expression that must give one of these CEL types, if anything is. */
  async faultOf(dialect: Dialect, source: string, types: string[]): Promise<string | undefined> {
    const { valid, type = 'dyn', error } = (await this.#load())[dialect].check(source);
    if (!valid) return `${summaryOf(error)}${SLIPS.find(([pattern]) => pattern.test(source))?.[1] ?? ''}`;
    return [...types, 'dyn'].includes(type) ? undefined : `must give ${types.join(' or ')}, and gives ${type}`;
  }

  /** All of `work` has one time limit, since `matches` takes any regular expression. */
  async run<Result>(dialect: Dialect, work: (evaluate: Evaluate) => Result): Promise<Result> {
    const { watchdog, [dialect]: environment } = await this.#load();
    const evaluate: Evaluate = (source, variables) => {
      try {
        const key = `${dialect}:${source}`;
        const parsed = this.#parsed.get(key) ?? withAllowance(environment.parse(source));
        this.#parsed.set(key, parsed);
        return parsed(variables);
      } catch (error) {
        throw new ExpressionError(summaryOf(error));
      }
    };
    return watchdog(
      TIME_LIMIT_MS,
      () => new ExpressionError('it took over 2 s'),
      () => work(evaluate),
    );
  }

  #load() {
    this.#loading ??= load();
    return this.#loading;
  }
}

export function holds(evaluate: Evaluate, source: string, variables: Fields): boolean {
  const result = evaluate(source, variables);
  if (typeof result !== 'boolean') throw new ExpressionError('it gave neither true nor false');
  return result;
}

/** The library tells an object's type by its `constructor`, which a user's value may have as a key. */
export function toCel(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toCel);
  if (!isPlainObject(value)) return value ?? null;
  return new Map(Object.entries(value).flatMap(([key, inner]) => (inner === undefined ? [] : [[key, toCel(inner)]])));
}

async function load() {
  const cel = await import('@marcbachmann/cel-js');
  const base = () =>
    withMixedArithmetic(new cel.Environment({ enableOptionalTypes: true, homogeneousAggregateLiterals: false }));
  const [text, texts] = ['string', 'list<string>'];
  const policy = base()
    .registerVariable({ name: 'identity', schema: { type: text, name: text, user: text, roles: texts, teams: texts } })
    .registerVariable('operation', text)
    .registerVariable('changed', texts)
    .registerVariable('now', 'google.protobuf.Timestamp');
  for (const name of ['record', 'old', 'input']) policy.registerVariable(name, 'dyn');
  return { policy, quota: base().registerVariable('record', 'dyn'), watchdog: createWatchdog(process) };
}

/** Every number from JSON is a double to CEL, which alone would refuse `record.size * 2`. */
function withMixedArithmetic(environment: Environment): Environment {
  const operators: Record<string, (a: number, b: number) => number> = {
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => a / b,
  };
  for (const [sign, apply] of Object.entries(operators)) {
    for (const signature of [`double ${sign} int: double`, `int ${sign} double: double`])
      environment.registerOperator(signature, (a, b) => apply(Number(a), Number(b)));
  }
  return environment;
}

function summaryOf(error: unknown): string {
  return shorten(String(Object(error).summary ?? Object(error).message), 300);
}
