import { type CallCommand, isEnded, LIMITS, type Step } from '@stepwell/model';
import {
  type CallAnswer,
  type CallSite,
  recordEnd,
  recordProgress,
  serveCall,
  type Workspace,
} from '@stepwell/workspace';
import { ApplicationFailure, Context } from '@temporalio/activity';
import type { InjectedSinks } from '@temporalio/worker';
import { persist } from './persist.ts';
import type { Activities, FlowSinks, TaskEnd } from './runtime-v1/contract.ts';
import type { TaskRunner } from './tasks/task-runner.ts';

const HEARTBEAT_MS = 2000;
/** A workflow task waits for its sinks, and has 10 s. */
const SINK_PATIENCE_MS = 4000;

export function createActivities(workspace: Workspace, tasks: TaskRunner): Activities {
  async function serve(site: CallSite, steps: Step<CallCommand>[], onlyReads: boolean): Promise<CallAnswer[]> {
    const answers: CallAnswer[] = [];
    let bytes = 0;
    for (const step of steps) {
      const answer = await serveCall(workspace, site, step, onlyReads, tasks.stopping);
      answers.push(answer);
      bytes += JSON.stringify(answer).length;
      if (bytes > LIMITS.valueBytes) break;
    }
    return answers;
  }

  return {
    runTask: ours((order) => withHeartbeat(tasks.run(order))),
    serveCalls: ours((site, steps) => withHeartbeat(serve(site, steps, false))),
    tryTasks: ours(async ({ id: parentId, rootId, steps, patienceMs }) => {
      const ends: [number, TaskEnd][] = [];
      const tries = steps.map(async (step) => {
        // Whatever goes wrong here, the activity that takes the task over meets it again.
        const end = await tasks.runIfRepeatable({ rootId, parentId, step }).catch(() => undefined);
        if (end) ends.push([step.position, end]);
      });
      let timer: NodeJS.Timeout | undefined;
      await Promise.race([
        Promise.all(tries),
        new Promise((resolve) => {
          timer = setTimeout(resolve, patienceMs);
        }),
      ]);
      clearTimeout(timer);
      return [...ends];
    }),
    serveReads: ours((site, steps) => serve(site, steps, true)),
    readInbox: ours(async ({ id }, after) => {
      const { executions, inbox } = workspace.store.read;
      const unread = await inbox.read(id, after);
      const execution = await executions.head(id);
      return !execution || isEnded(execution.status) ? { gone: true } : unread;
    }),
    endFlow: ours((report, outcome) => recordEnd(workspace, report, outcome).then(() => true)),
  };
}

export function createSinks(workspace: Workspace): InjectedSinks<FlowSinks> {
  const patiently = (write: () => Promise<void>) =>
    write().catch(() => persist(write, AbortSignal.timeout(SINK_PATIENCE_MS)));
  return {
    flow: {
      progress: {
        fn: (_, report, isOpen) => patiently(() => recordProgress(workspace, report, isOpen ? 'later' : 'now')),
      },
      sync: { fn: () => patiently(() => workspace.store.sync()) },
      spent: { fn: (_, report, outcome) => patiently(() => recordEnd(workspace, report, outcome)) },
    },
  };
}

/** The codec turns an argument that Stepwell did not encrypt into undefined. */
function ours<Args extends unknown[], Result>(activity: (...args: Args) => Promise<Result>) {
  return (...args: Args): Promise<Result> => {
    if (args.length < activity.length || args.includes(undefined)) {
      throw ApplicationFailure.nonRetryable('Stepwell did not schedule this activity');
    }
    return activity(...args);
  };
}

/** When Temporal cancels the activity, only the waiting ends. The work goes on, for the next activity to find. */
async function withHeartbeat<Result>(work: Promise<Result>): Promise<Result> {
  const context = Context.current();
  const timer = setInterval(() => context.heartbeat(), HEARTBEAT_MS);
  try {
    return await Promise.race([work, context.cancelled]);
  } finally {
    clearInterval(timer);
  }
}
