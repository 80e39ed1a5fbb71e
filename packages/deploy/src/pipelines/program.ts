import type { Fields, Json, PipelineStatus } from '@stepwell/model';

/*
 * What the server compiles a pipeline's YAML into, and what the flows of the bundle `pipelines` interpret. They get
 * trees and have no parser, so no value can be evaluated a second time.
 */

export type Expression =
  | { kind: 'value'; value: Json }
  | { kind: 'text'; parts: Expression[] }
  | { kind: 'list'; items: Expression[] }
  | { kind: 'map'; entries: [string, Expression][] }
  | { kind: 'context'; name: string }
  | { kind: 'lookup'; from: Expression; keys: Expression[] }
  | { kind: 'not'; of: Expression }
  | { kind: 'operator'; operator: Operator; left: Expression; right: Expression }
  | { kind: 'call'; name: FunctionName; args: Expression[] };

export type Operator = '||' | '&&' | '==' | '!=' | '<' | '<=' | '>' | '>=';
export type FunctionName = 'tojson' | 'fromjson' | 'contains' | 'startswith' | 'endswith' | 'join';

export type ActionName =
  | 'apply'
  | 'deploy'
  | 'clone'
  | 'create-delta'
  | 'approve'
  | 'wait-for-readiness'
  | 'http'
  | 'github-workflow'
  | 'fail'
  | 'log'
  | 'flow';

export interface Step {
  id?: string;
  name: string;
  /** In the pipeline's YAML. */
  line?: number;
  action: ActionName;
  if?: Expression;
  with: Expression;
  continueOnError: boolean;
}

export interface Job {
  id: string;
  needs: string[];
  if?: Expression;
  steps: Step[];
  outputs: Expression;
  timeoutMinutes?: number;
  continueOnError: boolean;
}

export interface Program {
  /** Each comes after those that it needs. */
  jobs: Job[];
  group?: Expression;
  timeoutMinutes: number;
}

type Trigger = 'deployment_request' | 'pipeline_call' | 'artefact';

/** The record that `app.values.NAME` stands for. */
export type AppValue = { secret: string } | { setting: string };

/** What all jobs of a run know. */
export interface RunContext {
  pipeline: { id: string; name: string; version: number; app: { id: string }; org: { id: string } };
  trigger: Trigger;
  inputs: Fields;
  values: Record<string, AppValue>;
  /** Of a deployment request: its plan when it was made, and its options for the step that deploys it. */
  request?: { environment: string; changes: string[]; options: Fields };
}

export interface RunInput extends RunContext {
  program: Program;
}

export interface Result {
  status: PipelineStatus;
  outputs: Fields;
  message?: string;
}

export interface JobInput extends RunContext {
  job: Job;
  runId: string;
  needs: Record<string, Result>;
}
