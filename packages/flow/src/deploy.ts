import type { ChildResult, DeltaContent, DeploymentResult, Fields } from '@stepwell/model';
import { call, callSite, type Untyped } from './bridge.ts';
import { outputOf } from './child-result.ts';

interface StartOptions {
  comment?: string;
  /** While another deployment runs. Default: `queue`. */
  whenBusy?: 'queue' | 'refuse' | 'force';
}

/** At most one of `manifest`, `files` and `from`. With none, it is what the environment has. */
export interface DeployOptions extends StartOptions {
  manifest?: Fields;
  files?: Record<string, string | { base64: string; executable?: boolean }>;
  entry?: string;
  /** `environment://NAME`, `deployment://HEAD`, `deployment://+N`, `deployment://NUMBER|ID` or `set://NAME`. */
  from?: string;
  inputs?: Fields;
  delta?: string | Partial<DeltaContent>;
  dropWorkloads?: string[];
  reapply?: boolean | string[];
  replace?: string[];
  ignoreDestroyFailures?: boolean;
  planOnly?: boolean;
  mayDestroy?: string[];
}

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
