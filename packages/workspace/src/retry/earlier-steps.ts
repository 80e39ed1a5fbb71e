import { isEnded } from '@stepwell/model';
import type { ExecutionDetails, StepTrace, Tables } from '@stepwell/store';

export type RetryLink = NonNullable<ExecutionDetails['retry']>;

/** A step of an earlier execution, and what a retry does when it comes to the same step. */
export interface EarlierStep {
  id: string;
  trace: StepTrace;
  /** `enter` runs a child flow again, reusing what succeeded inside it. */
  plan: 'reuse' | 'enter' | 'run';
  reason?: string;
  /** For `enter`: the child below it that the retry begins at. */
  from?: string;
}

type Traced = Awaited<ReturnType<Tables['steps']['traced']>>[number];

/** The steps of the execution that is retried, and those of its own predecessors that it never got to. */
export async function earlierSteps(tables: Tables, { of, from }: RetryLink): Promise<EarlierStep[]> {
  const own = await tables.steps.traced(of);
  const start = from === undefined ? undefined : await stepTowards(tables, of, from);
  const firstCleanup = cleanupStart(own);
  const planned = own.map((step, index): EarlierStep => {
    const { id, trace, position } = step;
    if (start?.id === id && id !== from) return { id, trace, plan: 'enter', from };
    if (position >= (start?.position ?? Infinity))
      return { id, trace, plan: 'run', reason: 'it is at or after the chosen step' };
    if (index >= firstCleanup && trace.inFinally === 'own')
      return { id, trace, plan: 'run', reason: 'it cleaned up after the failure' };
    if (stands(step)) return { id, trace, plan: 'reuse' };
    return { id, trace, plan: trace.isChild ? 'enter' : 'run', reason: 'it did not succeed' };
  });

  const link = (await tables.executions.head(of))?.details.retry;
  if (!link || start) return planned;
  const reached = new Set(own.map(({ matchedId }) => matchedId));
  return [...planned, ...(await earlierSteps(tables, link)).filter(({ id }) => !reached.has(id))];
}

/** The child of `ancestorId` that `id` is, or lies below. */
export async function stepTowards(tables: Tables, ancestorId: string, id: string) {
  let execution = await tables.executions.head(id);
  while (execution?.parentId && execution.parentId !== ancestorId)
    execution = await tables.executions.head(execution.parentId);
  return execution?.parentId === ancestorId ? execution : undefined;
}

/** A detached child that still runs stands too: it must not be started twice. */
function stands({ trace, status, detached, isAnswered }: Traced): boolean {
  if (!trace.isChild || status === null) return isAnswered;
  return status === 'ENDED_SUCCESS' || (detached && !isEnded(status));
}

/** Where the steps begin that `finally` blocks ran on the way out, unless it was one of those that failed the run. */
function cleanupStart(steps: Traced[]): number {
  const start = steps.findLastIndex(({ trace }) => !trace.inFinally) + 1;
  const isCleanup = (step: Traced, index: number) => index >= start && step.trace.inFinally === 'own';
  const failedInCleanup = !steps.every(stands) && steps.every((step, index) => stands(step) || isCleanup(step, index));
  return failedInCleanup ? steps.length : start;
}
