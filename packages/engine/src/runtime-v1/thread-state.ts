// Preloaded, and so shared by all the workflows of one thread. Nothing here may decide what a workflow does on replay.
import { compileWasm, createWatchdog } from '@stepwell/sandbox';

export const modules = compileWasm();

/**
 * Only V8's watchdog stops a loop over a slow built-in. Temporal's own fires in the middle of a promise job, which
 * makes Node abort the process, so the worker turns that one off and the guest's turns get their own.
 * Temporal hands workflows no way to it but this: `URL` comes from the thread's real realm.
 */
export const watchdog = createWatchdog(URL.constructor('return process')());

// The SDK takes a stack trace for every promise, for a query that would show only this host's own lines.
Error.stackTraceLimit = 0;

// The library awaits this, and a promise from outside the workflow's own job queue would never be seen to settle.
Object.assign(WebAssembly, {
  instantiate: async (module: WebAssembly.Module, imports: WebAssembly.Imports) =>
    new WebAssembly.Instance(module, imports),
});
