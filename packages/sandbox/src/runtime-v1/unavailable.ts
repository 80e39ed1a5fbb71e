const HTTP = "Use the REST task: await self.task('REST', { url })";
const FILES = 'Use system.file(name) for stored files, or the SSH, SCP or SCRIPT task for those on a machine';
const PROCESS =
  'Use input, system.setting(name) or secret(name) for configuration, and the SCRIPT or SSH task to run a program';

export const ADVICE_BY_GLOBAL: Record<string, string> = {
  fetch: HTTP,
  XMLHttpRequest: HTTP,
  WebSocket: HTTP,
  process: PROCESS,
  require: 'Use import',
  Buffer: 'Use TextEncoder, TextDecoder, btoa, atob or Uint8Array.fromBase64',
  __dirname: FILES,
};

const ADVICE_BY_MODULE: [RegExp, string][] = [
  [/^(fs|path)\b/, FILES],
  [/^(https?|http2|net|tls|dns|dgram)\b/, HTTP],
  [/^crypto$/, 'Use the global crypto: crypto.randomUUID(), crypto.subtle'],
  [/^timers\b/, 'Use self.sleep(duration) or the global setTimeout'],
  [/^(url|querystring)$/, 'Use the global URL and URLSearchParams'],
  [/^buffer$/, ADVICE_BY_GLOBAL.Buffer ?? ''],
];

/** What to use in place of one of Node's modules. */
export function adviceForModule(name: string): string {
  const bare = name.replace(/^node:/, '');
  return ADVICE_BY_MODULE.find(([pattern]) => pattern.test(bare))?.[1] ?? PROCESS;
}
