import { fromBase64 } from '@stepwell/model';
import { extensions, quickjs } from '../generated/wasm.js';
import type { Script } from './protocol.ts';

export interface WasmModules {
  wasm: WebAssembly.Module;
  extensions: { name: string; wasm: WebAssembly.Module }[];
  /** The libraries that VMs have compiled, by their source. Reading bytecode is several times quicker than parsing. */
  bytecode: Map<string, Uint8Array>;
}

/**
 * Compiles QuickJS and its extensions; keep the result, since every VM can share it.
 * On Node 20 the extensions need V8's `--experimental-wasm-extended-const`, which `enableWasmFeatures` sets.
 */
export function compileWasm(): WasmModules {
  const compile = (base64: string) => new WebAssembly.Module(fromBase64(base64));
  return {
    wasm: compile(quickjs),
    bytecode: new Map(),
    extensions: Object.entries(extensions).map(([name, base64]) => ({ name, wasm: compile(base64) })),
  };
}

const MENTIONS: Record<string, RegExp> = {
  url: /URL/,
  encoding: /Text(En|De)coder/,
  'structured-clone': /structuredClone/,
};

/** Without the extensions whose globals no script mentions. Linking them takes longer than running a short flow. */
export function modulesFor(modules: WasmModules, scripts: Script[]): WasmModules {
  const isNeeded = (name: string) => scripts.some(({ code }) => MENTIONS[name]?.test(code) ?? true);
  return { ...modules, extensions: modules.extensions.filter(({ name }) => isNeeded(name)) };
}
