import { ApplicationFailure, CancellationScope, continueAsNew, sleep, workflowInfo } from '@temporalio/workflow';
import type { TaskOrder } from './contract.ts';
import { sendTask } from './send-task.ts';

/** Runs a detached task, which has no parent's workflow to do so. */
export function taskV1(order: TaskOrder | undefined): Promise<void> {
  if (!order) throw ApplicationFailure.nonRetryable('Stepwell did not start this workflow');
  return CancellationScope.nonCancellable(async () => {
    for (let answer = await sendTask(order); 'retryAt' in answer; answer = await sendTask(order)) {
      await sleep(Math.max(1, answer.retryAt - Date.now()));
      if (workflowInfo().continueAsNewSuggested) await continueAsNew(order);
    }
  });
}
