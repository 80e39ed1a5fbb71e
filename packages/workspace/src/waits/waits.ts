import type { StepResult } from '@stepwell/model';
import type { Waiter } from '@stepwell/store';
import { z } from 'zod';
import { type Call, defineCall } from '../calls/call.ts';
import type { Ledger } from '../scope.ts';

/** Why a flow no longer waits. */
export type WaitEnd = 'timeout' | 'cancel';

/** Gives a flow the answer to a call that had to wait. It is also kept with the step, for a later retry. */
export async function answerWait(
  { tables }: Ledger,
  { executionId, position }: Waiter,
  result: StepResult,
): Promise<void> {
  await tables.inbox.append(executionId, { kind: 'result', position, result });
  await tables.steps.answer(executionId, position, result);
}

/** Forgets a flow's waits, all or those at some positions, and says whether there were any. */
export async function dropWaits(
  ledger: Ledger,
  executionId: string,
  end: WaitEnd,
  range?: { from: number; before: number },
): Promise<boolean> {
  const subjects = await ledger.tables.waiters.drop(executionId, range);
  for (const subject of subjects) {
    for (const { onWaitDropped } of ledger.workspace.features)
      await onWaitDropped?.(ledger, { subject, executionId, end });
  }
  return subjects.length > 0;
}

export const waitCalls: Record<string, Call> = {
  'wait.giveUp': defineCall({
    args: z.object({
      position: z
        .int()
        .min(0)
        .max(2 ** 31 - 2),
      error: z.object({ name: z.string(), message: z.string() }),
    }),
    mode: 'write',
    async run(scope, { position, error }) {
      const executionId = scope.execution.id;
      // Otherwise the answer is in the inbox already.
      const wasWaiting = await dropWaits(scope, executionId, 'timeout', { from: position, before: position + 1 });
      if (wasWaiting) await answerWait(scope, { executionId, position }, { error });
    },
  }),
};
