import type { CallCommand, ChildResult, InboxMessage, Outcome, Step, TaskCommand } from '@stepwell/model';
import type { SavedRun } from '@stepwell/sandbox';
import type { CallAnswer, CallSite, FlowReport } from '@stepwell/workspace';

/*
 * What passes between the workflows of this runtime and the worker. Histories hold all of it, so a field may be added
 * but never changed.
 */

export const FLOW_WORKFLOW = 'flowV1';
export const TASK_WORKFLOW = 'taskV1';

/** It carries nothing. It only tells a flow to read its inbox. */
export const WAKE_SIGNAL = 'wake';

export interface FlowArguments extends CallSite {
  /** How long a history may grow before the run rolls over. */
  rollOverEvents: number;
  /** On the first run, whose second argument is the bundle's scripts. */
  begin?: { input: unknown; key: string; paused?: boolean };
  /** After a roll-over, when the second argument is the VM's snapshot. */
  resume?: { saved: Omit<SavedRun, 'snapshot'>; inboxPosition: number; startedAt: number };
}

/** One of a flow's steps, or a detached task, whose row holds its request. */
export type TaskOrder = { rootId: string } & ({ parentId: string; step: Step<TaskCommand> } | { detachedId: string });

export type TaskAnswer =
  | { result: ChildResult }
  /** It failed, and may be tried again at this time. */
  | { retryAt: number }
  /** Another group of workers must run it. */
  | { taskQueue: string };

export type InboxAnswer = { messages: InboxMessage[]; more: boolean } | { gone: true };

export interface Activities {
  runTask(order: TaskOrder): Promise<TaskAnswer>;
  serveCalls(site: CallSite, steps: Step<CallCommand>[]): Promise<CallAnswer[]>;
  /* The rest run as local activities, and so are harmless to repeat. */
  serveReads(site: CallSite, steps: Step<CallCommand>[]): Promise<CallAnswer[]>;
  readInbox(site: CallSite, after: number): Promise<InboxAnswer>;
  endFlow(report: FlowReport, outcome: Outcome): Promise<true>;
}

/** Sinks cost no round trip to Temporal, and are written before the workflow task that made them completes. */
export type FlowSinks = {
  flow: {
    progress(report: FlowReport): void;
    spent(report: FlowReport, outcome: Outcome): void;
  };
};
