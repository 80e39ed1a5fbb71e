import { type Outcome, toErrorRecord } from '@stepwell/model';
import type { StoredExecution } from '@stepwell/store';
import { executionKey, type Workspace } from '@stepwell/workspace';
import {
  ApplicationFailure,
  type Client,
  WorkflowExecutionAlreadyStartedError,
  WorkflowFailedError,
  WorkflowNotFoundError,
} from '@temporalio/client';
import { bundleArgument } from '../codec.ts';
import {
  FLOW_WORKFLOW,
  type FlowArguments,
  TASK_WORKFLOW,
  type TaskOrder,
  WAKE_SIGNAL,
} from '../runtime-v1/contract.ts';
import { DEFAULT_GROUP, taskQueueOf } from '../task-queues.ts';

/** A request that takes longer is given up, and the reconciler makes it again. */
const REQUEST_MS = 5000;

/** The workflows of executions, as Temporal has them. An execution's id is its workflow's. */
export class Workflows {
  readonly #client: Client;
  readonly #workspace: Workspace;
  readonly #rollOverEvents: number;

  constructor(client: Client, workspace: Workspace, rollOverEvents: number) {
    this.#client = client;
    this.#workspace = workspace;
    this.#rollOverEvents = rollOverEvents;
  }

  /** Says whether this call started it. */
  async start(execution: StoredExecution): Promise<boolean> {
    const [type, args] = this.#workflowOf(execution);
    try {
      await this.#request(() =>
        this.#client.workflow.start(type, {
          args,
          workflowId: execution.id,
          workflowIdReusePolicy: 'REJECT_DUPLICATE',
          taskQueue: taskQueueOf(DEFAULT_GROUP),
          requestEagerStart: true,
        }),
      );
      return true;
    } catch (error) {
      if (error instanceof WorkflowExecutionAlreadyStartedError) return false;
      throw error;
    }
  }

  /** Says whether there was a running workflow to wake. */
  wake(id: string): Promise<boolean> {
    return this.#ifRunning(() => this.#client.workflow.getHandle(id).signal(WAKE_SIGNAL));
  }

  terminate(id: string): Promise<boolean> {
    return this.#ifRunning(() => this.#client.workflow.getHandle(id).terminate('Its execution has ended'));
  }

  /** What to write into the row of an execution whose workflow is no more. Undefined while it runs. */
  async fateOf(id: string): Promise<Outcome | undefined> {
    const handle = this.#client.workflow.getHandle(id);
    const failed = (message: string): Outcome => ({ status: 'ENDED_ERROR', error: { name: 'InternalError', message } });
    try {
      const { status } = await this.#request(() => handle.describe());
      if (status.name === 'RUNNING' || status.name === 'CONTINUED_AS_NEW') return undefined;
      await this.#request(() => handle.result());
      return failed('Its workflow completed without reporting how it ended');
    } catch (error) {
      if (error instanceof WorkflowNotFoundError) return failed('Temporal no longer has its workflow');
      if (!(error instanceof WorkflowFailedError)) throw error;
      const reported = error.cause instanceof ApplicationFailure ? (error.cause.details?.[0] as Outcome) : undefined;
      return reported ?? failed(`Its workflow was ended in Temporal: ${toErrorRecord(error.cause).message}`);
    }
  }

  /** The ids of the workflows that closed abnormally since then. */
  async abortedSince(time: number): Promise<string[]> {
    const query =
      "ExecutionStatus IN ('Failed', 'Terminated', 'Canceled', 'TimedOut') AND " +
      `TaskQueue = '${taskQueueOf(DEFAULT_GROUP)}' AND CloseTime > '${new Date(time).toISOString()}'`;
    const ids: string[] = [];
    await this.#request(async () => {
      for await (const { workflowId } of this.#client.workflow.list({ query })) if (ids.push(workflowId) >= 1000) break;
    });
    return ids;
  }

  /** Removes all of a workflow's runs, ahead of the namespace's own retention. */
  async erase(workflowId: string): Promise<void> {
    const { workflow, workflowService, options } = this.#client;
    for await (const { runId } of workflow.list({ query: `WorkflowId = '${workflowId}'` })) {
      const request = { namespace: options.namespace, workflowExecution: { workflowId, runId } };
      await this.#request(() => workflowService.deleteWorkflowExecution(request));
    }
  }

  #workflowOf(execution: StoredExecution): [type: string, args: unknown[]] {
    const { id, rootId, input, bundleHash } = execution;
    if (bundleHash === null) return [TASK_WORKFLOW, [{ rootId, detachedId: id } satisfies TaskOrder]];
    const begin = { input, key: executionKey(this.#workspace.keys, execution), paused: execution.details.paused };
    const start: FlowArguments = { id, rootId, rollOverEvents: this.#rollOverEvents, begin };
    return [FLOW_WORKFLOW, [start, bundleArgument(bundleHash)]];
  }

  async #ifRunning(request: () => Promise<unknown>): Promise<boolean> {
    try {
      await this.#request(request);
      return true;
    } catch (error) {
      if (error instanceof WorkflowNotFoundError) return false;
      throw error;
    }
  }

  #request<Result>(request: () => Promise<Result>): Promise<Result> {
    return this.#client.withDeadline(Date.now() + REQUEST_MS, request);
  }
}
