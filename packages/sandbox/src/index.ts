import type { Compiler } from './compiler/compiler.ts';

export { Allowance } from './allowance.ts';
export { withAllowance } from './cel-allowance.ts';
export { leadingComment } from './compiler/leading-comment.ts';
export { type SourceTree, treeOf } from './compiler/source-tree.ts';
export { decodeSource, decodeText, fileError } from './decode-text.ts';
export type { FlowBundle } from './flow-bundle.ts';
export { SchemaValidator } from './json-schema.ts';
export { repositoryRootOf } from './repository-root.ts';
export { ExecutionKey } from './runtime-v1/execution-key.ts';
export { FlowRun, type RunEnvironment, type SavedRun } from './runtime-v1/flow-run.ts';
export type { Progress } from './runtime-v1/journal.ts';
export type { Script } from './runtime-v1/protocol.ts';
export { compileWasm } from './runtime-v1/wasm.ts';
export { Traceback } from './traceback.ts';
export { enableWasmFeatures } from './wasm-features.ts';
export { createWatchdog, StalledError, type Watchdog } from './watchdog.ts';
export type { Compiler };

/** The bundler is large, and a server that only runs flows never needs it. */
export async function loadCompiler(): Promise<Compiler> {
  const { Compiler } = await import('./compiler/compiler.ts');
  return new Compiler();
}
