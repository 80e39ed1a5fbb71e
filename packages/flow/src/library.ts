// All that is compiled into a flow's bundle. Zod is not: only a flow that uses it while running pays for it.
export * from './internal.ts';
export { runFlow } from './run-flow.ts';
export * from './values.ts';
