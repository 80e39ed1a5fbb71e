import { type CallCommand, type Step, StepwellError, toErrorRecord } from '@stepwell/model';
import type { FlowExecution } from '../flow-execution.ts';
import { ScenarioError } from '../scenario.ts';
import type { World } from '../world.ts';
import { actionCall } from './actions.ts';
import { type Call, DEFERRED } from './call.ts';
import { childCalls } from './children.ts';
import { deploymentCalls } from './deployments.ts';
import { recordCalls } from './records.ts';
import { triggerCalls } from './triggers.ts';
import { waitCalls } from './waits.ts';

/** Each `op` that a flow can send. */
export const CALLS: Record<string, Call> = {
  ...childCalls,
  ...recordCalls,
  ...waitCalls,
  ...triggerCalls,
  ...deploymentCalls,
  'record.action': actionCall,
};

export async function serveCall(
  world: World,
  flow: FlowExecution,
  { command, ...step }: Step<CallCommand>,
): Promise<void> {
  const { op, args } = command;
  const call = CALLS[op];
  if (!call) throw new ScenarioError(`stepwell/testing does not know the call "${op}"`);
  if (!call.unlisted) world.note(flow, op, args);
  try {
    const value = await call.run(args, { world, flow, step });
    if (value === DEFERRED) flow.run.defer(step.position);
    else flow.run.settle(step.position, { value });
  } catch (error) {
    if (!(error instanceof StepwellError)) throw error;
    flow.run.settle(step.position, { error: toErrorRecord(error) });
  }
}
