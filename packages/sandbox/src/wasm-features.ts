import { setFlagsFromString } from 'node:v8';

/** Call before `compileWasm`, in any thread of the process. Later Node versions have the feature on, and no such flag. */
export function enableWasmFeatures(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--experimental-wasm-extended-const');
}
