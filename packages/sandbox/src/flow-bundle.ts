import type { Script } from './runtime-v1/protocol.ts';

/** A compiled flow. It is stored under the hash of its content, and an execution is pinned to that. */
export interface FlowBundle {
  /** The runtime that the scripts were compiled for. */
  runtime: number;
  /** The flow's own file among `files`. */
  path: string;
  scripts: Script[];
  sourceMap: string;
  /** The sources that went into it, by path. */
  files: Record<string, string>;
  /** The exported schemas, as JSON Schema. */
  schemas: { inputSchema?: object; outputSchema?: object; configSchema?: object };
}
