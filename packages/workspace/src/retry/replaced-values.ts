import type { RecordHeader } from '@stepwell/model';
import type { CallScope } from '../calls/call.ts';
import { type StepIdentity, traceOf } from './trace.ts';

/*
 * A retry skips a save that has happened. If it read the setting's present value before that, a flow that counts up
 * would go on with a number that it never took. So each save keeps the value that it replaced, for that read.
 */

const LARGEST_KEPT = 64 * 1024;

/** Null: the setting did not exist. */
type Replaced = { value: unknown } | null;

const keyOf = ({ id, version }: RecordHeader) => `replaced:${id}:${version}`;

export async function keepReplaced({ tables, execution, step }: CallScope, saved: RecordHeader, replaced: Replaced) {
  if (JSON.stringify(replaced).length > LARGEST_KEPT) return;
  await tables.steps.add({
    id: keyOf(saved),
    executionId: execution.id,
    position: step.position,
    answer: { replaced },
  });
}

/** What the next save that this retry will skip had replaced. Undefined if there is no such save. */
export async function replacedByNext(scope: CallScope, save: StepIdentity): Promise<Replaced | undefined> {
  const { tables, workspace, execution } = scope;
  if (!execution.details.retry) return undefined;
  const next = await workspace.stepMatcher.nextAt(tables, execution, await traceOf(workspace, execution, save));
  const answer = next?.plan === 'reuse' ? await tables.steps.find<{ value: RecordHeader }>(next.id) : undefined;
  return answer && (await tables.steps.find<{ replaced: Replaced }>(keyOf(answer.value)))?.replaced;
}
