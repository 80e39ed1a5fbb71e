import {
  type ChildOptions,
  ConflictError,
  formatDuration,
  type Outcome,
  STOP_CHILDREN,
  type TaskRequest,
} from '@stepwell/model';
import { cancelled, Execution, type Origin } from '../execution.ts';
import { FlowExecution } from '../flow-execution.ts';
import { ScenarioError, standInFor } from '../scenario.ts';
import { failed, startTask } from '../tasks.ts';
import type { World } from '../world.ts';
import { type Call, type CallScope, DEFERRED, wait } from './call.ts';

interface FlowRequest {
  flow: string;
  input?: unknown;
  options: ChildOptions;
}

export async function startFlowFile(world: World, file: string | URL, origin: Origin): Promise<FlowExecution> {
  const flow = await FlowExecution.start(world, await world.compile(file), origin);
  world.signers.push((text) => flow.key.sign(text));
  world.add(flow);
  return flow;
}

async function startChildFlow(scope: CallScope, request: FlowRequest, detached: boolean): Promise<Execution> {
  const { world, flow: parent, step } = scope;
  const { flow, input = {}, options } = request;
  const origin: Origin = { ...step, parent, detached, input, name: options.name ?? flow, type: 'FLOW' };
  const standIn = standInFor(world.scenario.flows, 'flows', flow);
  // A child that does not compile is no failure for its parent to catch.
  if (typeof standIn !== 'function')
    await world.compile(standIn).catch(({ message }) => Promise.reject(new ScenarioError(message)));
  const call = world.note(parent, 'flow', { flow, name: origin.name, input, detached });
  const child =
    typeof standIn === 'function' ? new Execution(origin, world.clock) : await startFlowFile(world, standIn, origin);
  child.whenEnded(({ status }) => Object.assign(call, { status }));

  if (typeof standIn === 'function') {
    world.add(child);
    const played = await world.play(standIn, call.input);
    const outcome: Outcome =
      'error' in played ? failed(played.error) : { status: 'ENDED_SUCCESS', output: played.value ?? null };
    child.whenEnded(world.clock.after(played.milliseconds, () => child.end(outcome)));
  }
  if (options.timeoutMs !== undefined) {
    const message = `${origin.name} timed out after ${formatDuration(options.timeoutMs)}`;
    const timedOut: Outcome = { status: 'ENDED_ERROR', message, error: { name: 'TimeoutExceededError', message } };
    child.whenEnded(world.clock.after(options.timeoutMs, () => child.stop(timedOut)));
  }
  return child;
}

export const childCalls: Record<string, Call> = {
  'flow.run': {
    unlisted: true,
    async run(request: FlowRequest, scope) {
      const child = await startChildFlow(scope, request, false);
      child.whenEnded((value) => scope.flow.run.settle(scope.step.position, { value }));
      return DEFERRED;
    },
  },
  'flow.start': {
    unlisted: true,
    run: async (request: FlowRequest, scope) => (await startChildFlow(scope, request, true)).origin.id,
  },
  'task.start': {
    unlisted: true,
    run: async (request: TaskRequest, { world, flow, step }) =>
      (await startTask(world, flow, step, request, true)).origin.id,
  },
  // A server makes the task's row here. The task itself follows as a command of its own.
  'task.announce': { unlisted: true, run: () => null },
  'child.cancel': {
    run({ id, message }: { id: string; message?: string }, { world, flow }) {
      flow.cancelledEarly.add(id);
      world.executions.get(id)?.stop(cancelled(message ?? 'Cancelled by its parent'));
    },
  },
  'execution.wait': {
    run({ id }: { id: string }, scope) {
      const execution = scope.world.execution(id);
      if (execution === scope.flow) throw new ConflictError('An execution cannot wait for its own end');
      return wait(scope, (answer) => void execution.whenEnded((value) => answer({ value })));
    },
  },
  [STOP_CHILDREN]: {
    unlisted: true,
    run({ before }: { before: number }, { world, flow }) {
      for (const position of flow.waits.keys()) if (position < before) flow.withdraw(position);
      world.stopChildren(flow, before);
    },
  },
};
