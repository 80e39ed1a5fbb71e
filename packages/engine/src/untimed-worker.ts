import { Worker } from '@temporalio/worker';

/**
 * A worker that puts no time limit on workflow code. The guest has its own, for the reason that
 * runtime-v1/thread-state.ts gives. Any limit, however long, also starts a thread for each call into a workflow.
 */
export class UntimedWorker extends Worker {
  protected static override createWorkflowCreator(
    ...[bundle, options, logger]: Parameters<typeof Worker.createWorkflowCreator>
  ) {
    // The SDK hands this to `node:vm` as it is, and has no option that leaves it out.
    const untimed = Object.assign({ ...options }, { isolateExecutionTimeoutMs: undefined });
    return Worker.createWorkflowCreator(bundle, untimed, logger);
  }
}
