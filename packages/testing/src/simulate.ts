import { setImmediate } from 'node:timers/promises';
import { formatDuration, type Outcome } from '@stepwell/model';
import { serveCall } from './calls/serve-call.ts';
import { FlowExecution } from './flow-execution.ts';
import { ScenarioError } from './scenario.ts';
import { startTask } from './tasks.ts';
import type { World } from './world.ts';

const MOST_TURNS = 100_000;

/** Runs the world until a flow has ended. Time moves only when no flow has anything left to do. */
export async function simulate(world: World, root: FlowExecution): Promise<Outcome> {
  const { clock } = world;
  for (let turn = 1; turn <= MOST_TURNS; turn++) {
    const flows = [...world.running].filter((execution) => execution instanceof FlowExecution);
    let isBusy = false;
    for (const flow of flows) isBusy = (await takeTurn(world, flow)) || isBusy;
    if (root.outcome) return root.outcome;
    // Lets the test runner's own time-out fire.
    if (turn % 500 === 0) await setImmediate();
    if (isBusy) continue;

    const due = Math.min(clock.nextDue, ...flows.map((flow) => flow.run.nextDue() ?? Infinity));
    if (due === Infinity) {
      const waits = flows.flatMap(({ waitsFor }) => waitsFor ?? []).join('; ') || 'It is paused';
      throw new ScenarioError(`The flow would wait for ever: ${waits}. Supply the answer, or set cancelAfter`);
    }
    await clock.moveTo(due);
    for (const flow of flows) flow.run.fireTimers(due);
  }
  const reached = `${MOST_TURNS} turns and ${formatDuration(clock.elapsed)} of virtual time`;
  throw new ScenarioError(`The flow has not ended after ${reached}. If it never does, set cancelAfter`);
}

/** Gives whether anything happened. */
async function takeTurn(world: World, flow: FlowExecution): Promise<boolean> {
  if (!flow.outcome) await flow.advance();
  if (flow.outcome) return true;

  const steps = [...flow.run.takeTasks(), ...flow.run.takeCalls()].sort((a, b) => a.position - b.position);
  for (const { id, position, command } of steps) {
    if (command.kind === 'call') await serveCall(world, flow, { id, position, command });
    else {
      const task = await startTask(world, flow, { id, position }, command, false);
      task.whenEnded((value) => flow.run.settle(position, { value }));
    }
  }
  return steps.length > 0 || flow.run.isBehind;
}
