import { Allowance } from './allowance.ts';

type Evaluate = (...args: unknown[]) => unknown;

/** What is used of cel-js's syntax tree. `meta` is not in its types. */
interface Node {
  op: string;
  args: unknown;
  meta: { evaluate: Evaluate };
}

/** The only nodes whose value can be much larger than the work that it took. */
const GROWING = ['+', 'call', 'rcall'];

/** Gives a parsed CEL program an allowance for each evaluation. The library has no limit on the size of values. */
export function withAllowance<Variables>(program: { (variables: Variables): unknown; ast: unknown }) {
  let allowance: Allowance;
  function meter(part: unknown): void {
    if (Array.isArray(part)) for (const item of part) meter(item);
    if (typeof part !== 'object' || part === null || !('meta' in part)) return;
    const { op, args, meta } = part as Node;
    meter(args);
    if (!GROWING.includes(op)) return;
    let { evaluate } = meta;
    const metered: Evaluate = (...given) => allowance.spend(evaluate(...given));
    // Checking the types may put a faster function in its place.
    const set = (faster: Evaluate) => {
      evaluate = faster;
    };
    Object.defineProperty(meta, 'evaluate', { get: () => metered, set });
  }
  meter(program.ast);
  return (variables: Variables): unknown => {
    allowance = new Allowance();
    return program(variables);
  };
}
