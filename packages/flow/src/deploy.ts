import type { ChildResult, DeltaContent, DeploymentResult, Fields } from '@stepwell/model';
import { call, callSite, type Untyped } from './bridge.ts';
import { outputOf } from './child-result.ts';

interface StartOptions {
  /** A remark for the history. */
  comment?: string;
  /** While another deployment runs. Default: `queue`. */
  whenBusy?: 'queue' | 'refuse' | 'force';
}

/** At most one of `manifest`, `files` and `from`. With none, it is what the environment has. */
export interface DeployOptions extends StartOptions {
  manifest?: Fields;
  /** A folder in any format, by path. */
  files?: Record<string, string | { base64: string; executable?: boolean }>;
  /** The main one of `files`. Default: the only one. */
  entry?: string;
  /** `environment://NAME`, `deployment://HEAD`, `deployment://+N`, `deployment://NUMBER|ID` or `set://NAME`. */
  from?: string;
  /** For a format that takes any. */
  inputs?: Fields;
  /** A change to apply to the manifest, or the name of a stored one. */
  delta?: string | Partial<DeltaContent>;
  dropWorkloads?: string[];
  /** Updates all nodes, or these, even if nothing changed. */
  reapply?: boolean | string[];
  /** Destroys these nodes and creates them anew. */
  replace?: string[];
  ignoreDestroyFailures?: boolean;
  /** Asks each module what it would do, and changes nothing. */
  planOnly?: boolean;
  /** It fails, before any change, if it would destroy a node other than these. */
  mayDestroy?: string[];
}

/** One of `operation` and `flow`, which gets `arguments` in its input. */
export interface OperateOptions extends StartOptions {
  operation?: string;
  flow?: string;
  /** Keys or ids. Default: all that have the operation. */
  nodes?: string[];
  order?: 'forward' | 'backward' | 'any';
  arguments?: Fields;
}

/** What the flow of a module is given. A secret in it is a reference, for a task's input or the flow's output. */
export interface ModuleInput {
  action: 'create' | 'update' | 'destroy' | (string & {});
  resource: { type: string; class: string; id: string };
  context: Record<'org_id' | 'project_id' | 'env_id' | 'env_type_id', string> & { group: string | null };
  /** From the manifest, so not to be trusted. */
  params: Untyped;
  /** From the module's record. */
  inputs: Untyped;
  secrets: Untyped;
  /** As they were stored last. */
  outputs: Untyped;
  arguments: Untyped;
}

type Result = Omit<DeploymentResult, 'outputs' | 'result'> & { outputs: Untyped; result?: Untyped };

async function runAsChild(op: string, environment: string, request: object): Promise<Result> {
  const stack = callSite();
  return outputOf(await call<ChildResult>(op, { environment, request, stack }, { child: true }, stack), stack);
}

export function deploy(environment: string, options: DeployOptions = {}): Promise<Result> {
  return runAsChild('deployment.deploy', environment, options);
}

export function operate(environment: string, options: OperateOptions): Promise<Result> {
  return runAsChild('deployment.operate', environment, options);
}
