const MB = 1024 * 1024;

/** The limits that docs/flows.md states. A runtime is pinned to them, so lowering one needs a new runtime. */
export const LIMITS = {
  sourceBytes: 1 * MB,
  valueBytes: 16 * MB,
  nesting: 200,
  memoryBytes: 128 * MB,
  computeMs: 2000,
  childDepth: 100,
  fileBytes: 100 * MB,
  logLines: 100_000,
  logBytes: 32 * MB,
} as const;

export const LOG_FULL_MESSAGE = 'The log reached its limit of 100,000 lines or 32 MB. Later lines are dropped';

export function formatBytes(bytes: number): string {
  if (bytes >= MB) return `${Number((bytes / MB).toFixed(1))} MB`;
  if (bytes >= 1024) return `${Number((bytes / 1024).toFixed(1))} KB`;
  return `${bytes} bytes`;
}
