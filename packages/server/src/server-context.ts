import type { BundleSettings } from '@stepwell/git-sync';
import type { Workspace } from '@stepwell/workspace';

/** What the routes need from whoever runs the server. */
export interface ServerContext {
  workspace: Workspace;
  version: string;
  /** Where the build put the console and the editor's declarations. */
  builtFolder: string;
  /** Whether the server has been told to stop, and is only finishing what runs. */
  isDraining(): boolean;
  /** Aborts when that is over, which ends waits and event streams. */
  stopping: AbortSignal;
  /** Throws unless Temporal answers. */
  checkEngine(): Promise<void>;
  /** How many proxies stand before the server, whose X-Forwarded headers are believed. */
  trustedProxies: number;
  /** For reading repositories and bundles. */
  trees: BundleSettings;
}

/** What the health checks and the metrics need, which a worker has too. */
export type ProbeContext = Pick<ServerContext, 'workspace' | 'version' | 'isDraining' | 'checkEngine'>;
