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
import type { ExecutionHead, Tables } from '@stepwell/store';
import { markRunning } from '../executions/flow-reports.ts';
import type { Workspace } from '../workspace.ts';
import { type Call, DEFERRED } from './call.ts';

/** `gone` says that the execution has ended, so its workflow should stop. */
export type CallAnswer = StepResult | { deferred: true } | { gone: true };

export interface CallSite {
  id: string;
  rootId: string;
}

/**
 * Serves one call of a flow, with the rights that the flow has now. A refusal is an answer. Any other error is thrown,
 * and the engine tries again. With `onlyReads`, a call that would change something is refused.
 */
export async function serveCall(
  workspace: Workspace,
  site: CallSite,
  step: Step<CallCommand>,
  onlyReads: boolean,
): Promise<CallAnswer> {
  const { store, directory } = workspace;
  const { op, args: given } = step.command;
  const execution = await store.read.executions.head(site.id);
  if (!execution || isEnded(execution.status)) return { gone: true };
  const actor = await directory.execution(execution);

  const answer = async (call: Call, args: unknown, tables: Tables, flow: ExecutionHead): Promise<CallAnswer> => {
    const value = await call.run({ actor, tables, workspace, execution: flow, step }, args);
    if (value === DEFERRED) return { deferred: true };
    return { value };
  };

  try {
    const call = workspace.calls.get(op);
    if (!call) throw new InvalidInputError(`This server does not know the call "${op}"`);
    const args = parseInput(call.args, given, `The arguments of ${op} are not valid`);
    const mode = typeof call.mode === 'string' ? call.mode : call.mode(args, workspace);
    if (onlyReads && mode !== 'read') throw new InvalidInputError(`The call "${op}" is no plain read`);
    if (mode !== 'write') return await workspace.read(actor, () => answer(call, args, store.read, execution));

    return await workspace.write(actor, async ({ tables }) => {
      const flow = await tables.executions.locked(site.id, site.rootId);
      if (!flow || isEnded(flow.status)) return { gone: true };
      const earlier = await tables.steps.find<CallAnswer>(step.id);
      if (earlier) return earlier;
      const result = await answer(call, args, tables, await markRunning({ tables, workspace }, flow));
      await tables.steps.add(step.id, site.id, result);
      return result;
    });
  } catch (error) {
    if (!isUsersError(error)) throw error;
    return { error: toErrorRecord(error) };
  }
}

/** Whether trying again would meet the same error. A fault of the store, which may pass, is none of these. */
export function isUsersError(error: unknown): boolean {
  return error instanceof StepwellError || error instanceof TypeError || error instanceof RangeError;
}
