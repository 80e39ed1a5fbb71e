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

/** A result, or the time at which a task that failed may be tried again. */
export type TaskEnd = { result: ChildResult } | { retryAt: number };

/** With `taskQueue`, another group of workers must run it. */
export type TaskAnswer = TaskEnd | { taskQueue: string };

type InboxAnswer = { messages: InboxMessage[]; more: boolean } | { gone: true };

export interface Activities {
  runTask(order: TaskOrder): Promise<TaskAnswer>;
  serveCalls(site: CallSite, steps: Step<CallCommand>[]): Promise<CallAnswer[]>;
  /* The rest run as local activities, and so are harmless to repeat. */
  /** Answers, in the order of their ends, for the tasks that only read and are done in time. The others run on. */
  tryTasks(
    batch: CallSite & { steps: Step<TaskCommand>[]; patienceMs: number },
  ): Promise<[position: number, answer: TaskEnd][]>;
  serveReads(site: CallSite, steps: Step<CallCommand>[]): Promise<CallAnswer[]>;
  readInbox(site: CallSite, after: number): Promise<InboxAnswer>;
  endFlow(report: FlowReport, outcome: Outcome): Promise<true>;
}

/** Sinks cost no round trip to Temporal, and are written before the workflow task that made them completes. */
export type FlowSinks = {
  flow: {
    /** With `isOpen`, a local activity keeps the workflow task from completing, and `sync` or `endFlow` will follow. */
    progress(report: FlowReport, isOpen: boolean): void;
    /** What the reads of this workflow task have written must be durable before their results are. */
    sync(): void;
    spent(report: FlowReport, outcome: Outcome): void;
  };
};
