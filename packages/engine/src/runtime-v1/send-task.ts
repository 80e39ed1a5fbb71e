import { proxyActivities } from '@temporalio/workflow';
import { insist, REMOTE } from './activity-options.ts';
import type { Activities, TaskEnd, TaskOrder } from './contract.ts';

/** One attempt at a task, on whichever group of workers it belongs to. */
export async function sendTask(order: TaskOrder): Promise<TaskEnd> {
  for (let taskQueue: string | undefined; ; ) {
    const { runTask } = proxyActivities<Activities>({ ...REMOTE, taskQueue });
    const answer = await insist(() => runTask(order));
    if (!('taskQueue' in answer)) return answer;
    taskQueue = answer.taskQueue;
  }
}
