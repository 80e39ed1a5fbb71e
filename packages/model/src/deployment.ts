import type { Issue } from './errors.ts';
import type { Fields } from './json.ts';
import type { RecordHeader } from './record.ts';

/*
 * Deployments as the API shows them. A secret value is always `********` here.
 */

/** Named `PROJECT/ENVIRONMENT`. */
export interface Environment extends RecordHeader {
  type: string;
  values: Fields;
  /** Further values, each the `NAME` or `NAME:FIELD` of a secret. */
  secrets: Record<string, string>;
  /** The newest deployment that changes it, which `deployment://HEAD` means. */
  head: Pick<Deployment, 'id' | 'name' | 'number' | 'status' | 'set' | 'createdAt'> | null;
}

export type DeploymentStatus = 'QUEUED' | 'RUNNING' | 'ENDED_SUCCESS' | 'ENDED_ERROR' | 'ENDED_CANCELLED';

/**
 * - `deploy` makes the environment match a set, and `destroy` empties it.
 * - `plan` only asks each module what it would do.
 * - `operate` runs one operation or a flow, and leaves the graph as it is.
 */
export type DeploymentMode = 'deploy' | 'destroy' | 'plan' | 'operate';

/** Named `PROJECT/ENVIRONMENT/NUMBER`. Its id is also that of its execution. */
export interface Deployment extends RecordHeader {
  environment: string;
  number: number;
  mode: DeploymentMode;
  status: DeploymentStatus;
  /** Why it did not succeed. */
  statusMessage: string | null;
  /** The name of its set. Null if it has none, as when it destroys. */
  set: string | null;
  delta: string | null;
  comment: string;
  /** It decides what the environment holds, as one that only plans or operates does not. */
  changesEnvironment: boolean;
  /** Null until it has planned, which it does when its turn comes. */
  summary: PlanSummary | null;
  /** Of a manifest, each workload's outputs. The action `outputs` gives them unmasked. */
  outputs: Fields | null;
  startedAt: string | null;
  endedAt: string | null;
}

/** What is deployed, stored for good. Named `PROJECT/HASH`, so equal content is one set. */
export interface DeploymentSet extends RecordHeader {
  /** The reader's name, such as `manifest`. */
  format: string;
  /** Null in a format that is no manifest. */
  manifest: Fields | null;
  /** The uploaded folder of such a format: its main file, and all paths. */
  entry: string | null;
  files: string[];
}

/** A change to a manifest, applied in this order. */
export interface DeltaContent {
  /** Each replaces the workload of its name. Null removes it. */
  workloads: Record<string, Fields | null>;
  shared: Record<string, Fields | null>;
  /** A JSON Patch (RFC 6902) of these three operations. */
  patch: { op: 'add' | 'replace' | 'remove'; path: string; value?: unknown }[];
}

export interface NodeIdentity {
  /** `TYPE.CLASS#ID`, unique in an environment. */
  key: string;
  type: string;
  class: string;
  /** Its id in the graph. */
  resourceId: string;
}

/** A node that exists, or may partly exist. Named `PROJECT/ENVIRONMENT/KEY`. */
export interface ActiveResource extends RecordHeader, NodeIdentity {
  environment: string;
  status: 'CREATING' | 'UPDATING' | 'DESTROYING' | 'READY' | 'FAILED';
  statusMessage: string | null;
  /** Null if its module was given inline. */
  module: string | null;
  rule: string | null;
  /** The keys of the nodes that it needs. */
  dependsOn: string[];
  inputs: Fields;
  outputs: Fields;
  /** The ids of the deployment that last worked on it, and of its child for this node. */
  deployment: string;
  executionId: string | null;
}

/** `replace` destroys and then creates. `operate` is an operation that was asked for by name. */
export type PlanAction = 'create' | 'update' | 'replace' | 'destroy' | 'operate' | 'none';
export type PlanSummary = Record<PlanAction, number>;

export function describeSummary(summary: PlanSummary): string {
  const { none, ...changes } = summary;
  const parts = Object.entries(changes).flatMap(([action, count]) => (count > 0 ? [`${count} to ${action}`] : []));
  return `${parts.join(', ') || 'Nothing to change'}${none > 0 ? `, ${none} unchanged` : ''}`;
}

export interface PlannedNode extends NodeIdentity {
  action: PlanAction;
  /** An update that is skipped if the outputs that it waits for come out as they were. */
  conditional: boolean;
  /** Why this action, such as "params.size changes". */
  reasons: string[];
  module: string | null;
  rule: string | null;
  /** Why that module. */
  why: string | null;
  dependsOn: string[];
}

export interface Plan {
  environment: string;
  /** The worker group that the rules chose. */
  group: string | null;
  /** Every node, new and old. Each comes after those that it needs, and those to destroy come last. */
  nodes: PlannedNode[];
  summary: PlanSummary;
  warnings: Issue[];
}

/** `BLOCKED`: it was not tried, since something before it failed or the deployment was cancelled. */
export type NodeStatus = Exclude<DeploymentStatus, 'QUEUED'> | 'PENDING' | 'UNCHANGED' | 'BLOCKED';

/** What the action `graph` of a deployment gives: its plan, and how far each node has come. */
export interface DeploymentGraph extends Plan {
  nodes: (PlannedNode & { status: NodeStatus; statusMessage: string | null; executionId: string | null })[];
}

/** One place in which two sets differ. `path` is a JSON pointer into the manifest, or `/files/PATH`. */
export interface Difference {
  op: 'add' | 'replace' | 'remove';
  path: string;
  before?: unknown;
  value?: unknown;
}

/** The output of a deployment's execution. */
export interface DeploymentResult {
  id: string;
  name: string;
  set: string | null;
  summary: PlanSummary;
  outputs: Fields;
  /** What the flow returned, if it ran one. */
  result?: unknown;
}
