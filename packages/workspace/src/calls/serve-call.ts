import {
  type CallCommand,
  InvalidInputError,
  isEnded,
  parseInput,
  type Step,
  type StepResult,
  StepwellError,
  toErrorRecord,
} from '@stepwell/model';
import { markRunning } from '../executions/flow-reports.ts';
import { watchExecution } from '../executions/watch.ts';
import { traceOf } from '../retry/trace.ts';
import type { Workspace } from '../workspace.ts';
import { type Call, type CallScope, DEFERRED } from './call.ts';

/** `gone` says that the execution has ended, so its workflow should stop. */
export type CallAnswer = StepResult | { deferred: true } | { gone: true };

export interface CallSite {
  id: string;
  rootId: string;
}

/**
 * Serves one call of a flow, with the rights that the flow has now. A refusal is an answer. Any other error is thrown,
 * and the engine tries again. With `onlyReads`, a call that would change something is refused. `stopping` ends
 * the wait of a call that a pause holds back, which would otherwise keep the server from shutting down.
 */
export async function serveCall(
  workspace: Workspace,
  site: CallSite,
  step: Step<CallCommand>,
  onlyReads: boolean,
  stopping = new AbortController().signal,
): Promise<CallAnswer> {
  const { store, directory } = workspace;
  const { op, args: given } = step.command;
  const execution = await store.read.executions.head(site.id);
  if (!execution || isEnded(execution.status)) return { gone: true };
  const actor = await directory.execution(execution);

  try {
    const call = workspace.calls.get(op);
    if (!call) throw new InvalidInputError(`This server does not know the call "${op}"`);
    const args = parseInput(call.args, given, `The arguments of ${op} are not valid`);
    const mode = typeof call.mode === 'string' ? call.mode : call.mode(args, workspace);
    if (onlyReads && mode !== 'read') throw new InvalidInputError(`The call "${op}" is no plain read`);
    if (mode === 'slow' && call.isHeldByPause && execution.details.paused)
      return afterPause(workspace, site, step, stopping);
    if (mode !== 'write') {
      const answer = workspace.read(actor, async (scope) =>
        toAnswer(await call.run({ ...scope, execution, step }, args)),
      );
      const mayBeLeft = mode === 'slow' && execution.status !== 'CANCELLING';
      return await (mayBeLeft ? unlessCancelled(workspace, site.id, answer) : answer);
    }
    const answer = await workspace.write(actor, async (scope): Promise<CallAnswer | 'paused'> => {
      const flow = await scope.tables.executions.locked(site.id, site.rootId);
      if (!flow || isEnded(flow.status)) return { gone: true };
      const repeated = await scope.tables.steps.find<CallAnswer>(step.id);
      if (repeated) return repeated;
      if (call.isHeldByPause && flow.details.paused) return 'paused';
      return runOnce({ ...scope, execution: await markRunning(scope, flow), step }, call, args, step.command.inFinally);
    });
    return answer === 'paused' ? afterPause(workspace, site, step, stopping) : answer;
  } catch (error) {
    if (!isUsersError(error)) throw error;
    return { error: toErrorRecord(error) };
  }
}

/** For a change that the flow sent before it heard of its pause. If a cancel ends the pause, only a clean-up is made. */
async function afterPause(
  workspace: Workspace,
  site: CallSite,
  step: Step<CallCommand>,
  stopping: AbortSignal,
): Promise<CallAnswer> {
  const flow = await watchExecution(workspace.store, site.id, stopping, ({ details }) => !details.paused);
  stopping.throwIfAborted();
  if (flow?.status === 'CANCELLING' && !step.command.inFinally) return { deferred: true };
  return serveCall(workspace, site, step, false, stopping);
}

/** A flow's calls go one by one, so the one that stops its children must not queue behind a slow one. */
async function unlessCancelled({ store }: Workspace, id: string, answer: Promise<CallAnswer>): Promise<CallAnswer> {
  const done = new AbortController();
  const cancel = watchExecution(store, id, done.signal, ({ status }) => status === 'CANCELLING');
  try {
    return await Promise.race([answer, cancel.then((): CallAnswer => ({ deferred: true }))]);
  } finally {
    done.abort();
  }
}

/** Runs a call that changes something, and stores its answer in the same transaction. */
async function runOnce(
  scope: CallScope,
  call: Call,
  args: unknown,
  inFinally: CallCommand['inFinally'],
): Promise<CallAnswer> {
  const { tables, workspace, execution, step } = scope;
  const identity = call.identity?.(args);
  const trace = identity && (await traceOf(workspace, execution, identity, inFinally));
  const earlier = trace && (await workspace.stepMatcher.match(tables, execution, trace));
  // A child's result is in its own row, and the call that starts it sees to its reuse.
  const recalled =
    earlier?.plan === 'reuse' && !trace?.isChild ? await tables.steps.find<CallAnswer>(earlier.id) : undefined;
  const answer = recalled ?? toAnswer(await call.run({ ...scope, earlier, callArgs: args }, args));
  await tables.steps.add({
    id: step.id,
    executionId: execution.id,
    position: step.position,
    answer,
    trace,
    matchedId: earlier?.id,
  });
  return answer;
}

function toAnswer(value: unknown): CallAnswer {
  return value === DEFERRED ? { deferred: true } : { value };
}

/** Whether trying again would meet the same error. A fault of the store, which may pass, is none of these. */
export function isUsersError(error: unknown): boolean {
  return error instanceof StepwellError || error instanceof TypeError || error instanceof RangeError;
}
