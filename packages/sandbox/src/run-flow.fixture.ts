import { compileWasm, createWatchdog, enableWasmFeatures, FlowRun, loadCompiler, Traceback, treeOf } from './index.ts';

enableWasmFeatures();
const modules = compileWasm();
const watchdog = createWatchdog(process);
const compiler = await loadCompiler();

const START = Date.parse('2030-01-01T00:00:00Z');

export function compile(script, files = {}, path = 'flows/test.ts') {
  return compiler.compile(treeOf({ ...files, [path]: script }), path);
}

/** A flow whose default export has this body, which starts on line 3. */
function flowWith(body) {
  return `import * as sw from 'stepwell/flow';\nexport default async function ({ self, system, input }) {\n${body}\n}`;
}

/**
 * Drives a run on virtual time. A task takes `input.takes` milliseconds and gives its input back, or fails with
 * `input.fails`. With `rollOver`, the run is saved and restored at every step.
 */
export async function run(body, { input = {}, files = {}, cancelAt = Infinity, rollOver = false, key = '00ff' } = {}) {
  const bundle = await compile(body.includes('export default') ? body : flowWith(body), files);
  let now = START;
  const environment = { modules, now: () => now, realTime: () => performance.now(), watchdog };
  let flow = await FlowRun.create({ id: 'execution', key, input, scripts: bundle.scripts }, environment);

  const seen = { tasks: [], stopped: [], calls: [], logs: [] };
  const running = new Map();
  const end = ({ id, position }, outcome) => {
    running.delete(position);
    flow.settle(position, { value: { id, name: 'REST', type: 'TASK', ...outcome } });
  };
  let cancelTime = START + cancelAt;

  for (let turns = 0; turns < 10_000; turns++) {
    flow.advance();
    seen.logs.push(...(flow.takeProgress()?.lines.map((line) => line.message) ?? []));
    if (flow.outcome) {
      const error = flow.outcome.error && new Traceback(bundle.sourceMap).mapError(flow.outcome.error);
      return { ...flow.outcome, error, ...seen, elapsed: now - START };
    }
    if (rollOver) flow = await FlowRun.restore(structuredClone(flow.save()), environment);

    for (const step of flow.takeTasks().filter(({ position }) => !running.has(position))) {
      seen.tasks.push(step.command.input.name);
      running.set(step.position, { step, due: now + (step.command.input.takes ?? 1) });
    }
    const calls = flow.takeCalls();
    for (const { position, command } of calls) {
      seen.calls.push(command.op);
      for (const { step } of command.op === 'children.stop' ? [...running.values()] : []) {
        seen.stopped.push(step.command.input.name);
        end(step, { status: 'ENDED_CANCELLED' });
      }
      flow.settle(position, { value: {} });
    }
    if (calls.length > 0 || flow.isBehind) continue;

    now = Math.max(
      now,
      Math.min(cancelTime, flow.nextDue() ?? Infinity, ...[...running.values()].map(({ due }) => due)),
    );
    if (now >= cancelTime) {
      cancelTime = Infinity;
      flow.receive({ kind: 'stop', outcome: { status: 'ENDED_CANCELLED', message: 'Cancelled' } });
      continue;
    }
    for (const { step } of [...running.values()].filter(({ due }) => due <= now)) {
      const { input: given } = step.command;
      const error = { name: 'TaskError', message: given.fails };
      end(step, given.fails ? { status: 'ENDED_ERROR', error } : { status: 'ENDED_SUCCESS', output: given });
    }
    flow.fireTimers(now);
  }
  throw new Error('The flow did not end');
}
