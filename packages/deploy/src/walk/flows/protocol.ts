/*
 * What passes between the server and the two flows that carry out a deployment. A running deployment keeps the flows
 * that it started with, so a field may be added but never changed.
 */

export interface WalkJob {
  number: number;
  key: string;
  /** The numbers of earlier jobs of its phase. */
  after: number[];
  optional: boolean;
}

/** The answer to `deployment.begin`. */
export interface Walk {
  summary: string;
  phases: WalkJob[][];
  flow?: { name: string; input: unknown; isResumed?: boolean };
}

/** The answer to `deployment.next`. */
export type Instruction = { notes: string[] } & (
  | {
      kind: 'task';
      type: string | null;
      input: Record<string, unknown>;
      options: { name: string; timeout?: string };
    }
  | { kind: 'flow' }
  | { kind: 'wait'; milliseconds: number }
  | { kind: 'fail'; message: string }
  | { kind: 'done'; outputs: unknown }
);

/** Why the last instruction did not succeed. */
export interface Failure {
  name: string;
  message: string;
  code?: string;
}

/** As much of a child's end as these flows look at. */
export interface End {
  status: string;
  message?: string;
  error?: Failure;
  output?: unknown;
}
