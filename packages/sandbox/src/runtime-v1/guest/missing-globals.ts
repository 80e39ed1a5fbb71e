import { ADVICE_BY_GLOBAL } from '../unavailable.ts';

/** They stay undefined, so that libraries which test for them work; their ReferenceError says what to use instead. */
export function explainMissingGlobal(thrown: unknown): void {
  if (!(thrown instanceof ReferenceError)) return;
  const name = /^'?(\w+)'? is not defined$/.exec(thrown.message)?.[1] ?? '';
  if (Object.hasOwn(ADVICE_BY_GLOBAL, name)) {
    thrown.message = `${name} is not available in a flow. ${ADVICE_BY_GLOBAL[name]}`;
  }
}
