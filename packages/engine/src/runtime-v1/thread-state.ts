// Preloaded, and so shared by all the workflows of one thread. Nothing here may decide what a workflow does on replay.
import { compileWasm } from '@stepwell/sandbox';

export const modules = compileWasm();

/**
 * How often each execution went into its guest and never came out. Temporal kills a workflow task after 5 s and tries
 * it again, which is all that stops a loop over a slow built-in; the count that is left behind tells the next try.
 */
export const stalls = new Map<string, number>();

// The library awaits this, and a promise from outside the workflow's own job queue would never be seen to settle.
Object.assign(WebAssembly, {
  instantiate: async (module: WebAssembly.Module, imports: WebAssembly.Imports) =>
    new WebAssembly.Instance(module, imports),
});
