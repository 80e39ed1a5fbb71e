import { type Bridge, type CallCommand, type Fields, fromErrorRecord, type StepResult } from '@stepwell/model';

/** A value whose shape only the flow's author knows. */
// biome-ignore lint/suspicious/noExplicitAny: `unknown` would make authors cast every setting and child output
export type Untyped = any;

export function bridge(): Bridge {
  const found: Bridge | undefined = Reflect.get(globalThis, '__stepwell');
  if (!found) throw new Error('This works only inside a running flow. Run the file with `stepwell run FILE`');
  return found;
}

/** The sandbox has no asynchronous stacks, so a command notes where it was made and its error gets that stack. */
export function callSite(): string {
  return new Error().stack ?? '';
}

export function unwrap<Value>(result: StepResult, stack: string): Value {
  if ('error' in result) throw Object.assign(fromErrorRecord(result.error), { stack });
  return result.value as Value;
}

export async function call<Value>(
  op: string,
  args: Fields,
  traits: Pick<CallCommand, 'reads' | 'waitsFor' | 'child'> = {},
  stack = callSite(),
): Promise<Value> {
  return unwrap(await bridge().send({ kind: 'call', op, args, ...traits }).result, stack);
}

export function read<Value>(op: string, args: Fields): Promise<Value> {
  return call(op, args, { reads: true });
}

export function timer(due: number, waitsFor?: string): { elapsed: Promise<void>; drop(): void } {
  const { position, result } = bridge().send({ kind: 'timer', due, waitsFor });
  return { elapsed: result.then(() => undefined), drop: () => bridge().drop(position) };
}
