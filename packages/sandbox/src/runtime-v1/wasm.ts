import { fromBase64 } from '@stepwell/model';
import { extensions, quickjs } from '../generated/wasm.js';

export interface WasmModules {
  wasm: WebAssembly.Module;
  extensions: { name: string; wasm: WebAssembly.Module }[];
}

/**
 * Compiles QuickJS and its extensions; keep the result, since every VM can share it.
 * On Node 20 the extensions need V8's `--experimental-wasm-extended-const`, which `enableWasmFeatures` sets.
 */
export function compileWasm(): WasmModules {
  const compile = (base64: string) => new WebAssembly.Module(fromBase64(base64));
  return {
    wasm: compile(quickjs),
    extensions: Object.entries(extensions).map(([name, base64]) => ({ name, wasm: compile(base64) })),
  };
}
