import { ActivityCancellationType, type ActivityOptions, isCancellation, sleep } from '@temporalio/workflow';

const retry = { initialInterval: '250ms', backoffCoefficient: 2, maximumInterval: '3s' } as const;

/**
 * Temporal only has to notice a dead worker and call again, for ever. Time-outs and the `retry` option are the
 * activity's own business, since only the task's row knows what has been tried.
 */
export const REMOTE: ActivityOptions = {
  startToCloseTimeout: '3650 days',
  heartbeatTimeout: '8s',
  cancellationType: ActivityCancellationType.TRY_CANCEL,
  retry,
};

export const LOCAL = { startToCloseTimeout: '2 minutes', retry } as const;

/**
 * Calls an activity until it has an answer of ours. Whoever can reach Temporal can fail an activity or complete it with
 * a payload of their own, which the codec turns into undefined.
 */
export async function insist<Answer>(call: () => Promise<Answer | undefined>): Promise<Answer> {
  for (;;) {
    try {
      const answer = await call();
      if (answer !== undefined) return answer;
    } catch (error) {
      if (isCancellation(error)) throw error;
    }
    await sleep('3s');
  }
}
