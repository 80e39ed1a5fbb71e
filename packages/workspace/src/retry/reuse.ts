import { isEnded } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import type { NewExecution } from '../executions/new-execution.ts';
import { seedOf } from '../executions/signatures.ts';
import type { Ledger } from '../scope.ts';
import type { EarlierStep } from './earlier-steps.ts';

/** Stores a child that does not run, because an earlier one succeeded in its place. Undefined if that one has not ended. */
export async function insertReused(
  { tables }: Ledger,
  row: NewExecution,
  earlierId: string,
): Promise<ExecutionHead | undefined> {
  const earlier = await tables.executions.get(earlierId);
  if (earlier?.status !== 'ENDED_SUCCESS') return undefined;
  const now = Date.now();
  const { status, input, output, keyNumber, bundleHash, flowVersion } = earlier;
  const reusedFrom = earlier.details.reusedFrom ?? earlier.id;
  const reused = {
    status,
    input,
    output,
    keyNumber,
    bundleHash,
    flowVersion,
    statusMessage: 'Reused from an earlier execution',
    startedAt: now,
    endedAt: now,
    deadline: null,
    queueKey: null,
    sealed: null,
    details: { ...row.details, reusedFrom, seedId: seedOf(earlier), commit: earlier.details.commit },
  };
  const announced = await tables.executions.head(row.id);
  return announced ? tables.executions.update(announced, reused) : tables.executions.insert({ ...row, ...reused });
}

/** Makes a new execution a retry of an earlier one: it reuses that one's steps, and draws the same random numbers. */
export function asRetryOf(earlier: ExecutionHead, from?: string): (row: NewExecution) => NewExecution {
  return (row) => ({
    ...row,
    keyNumber: earlier.keyNumber,
    details: { ...row.details, retry: { of: earlier.id, from }, seedId: seedOf(earlier) },
  });
}

/** The child flow that a step should go on from, if any. */
export async function flowToEnter(
  { tables }: Ledger,
  step: EarlierStep | undefined,
): Promise<ExecutionHead | undefined> {
  const earlier = step?.plan === 'enter' ? await tables.executions.head(step.id) : undefined;
  return earlier && earlier.type !== 'TASK' && isEnded(earlier.status) ? earlier : undefined;
}
