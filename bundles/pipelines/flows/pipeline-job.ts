/**
 * Runs the steps of one job of a pipeline, in order.
 * ---
 * listed: false
 */
import type { Pipelines } from '@stepwell/deploy';
import type { Context } from 'stepwell/flow';
import { ACTIONS } from '../lib/actions.ts';
import { appOf, contextOf, failure } from '../lib/context.ts';
import { evaluate, type Values } from '../lib/evaluate.ts';
import { StepInput } from '../lib/step.ts';

export default async function ({ self, system, input }: Context) {
  const { job, needs, runId, ...run } = input as Pipelines.JobInput;
  if (!job) self.fail('This flow is a part of a pipeline. Start one with: stepwell pipeline run NAME');
  const app = await appOf(system, run);
  const steps: Record<string, Pipelines.Result> = Object.create(null);
  const context = { ...contextOf(run, runId), app, needs, steps };
  const shown = job.steps.map(({ name, action }) => ({ name, action, status: 'waiting' }));

  function report(index: number, { status, message }: Omit<Pipelines.Result, 'outputs'>): void {
    Object.assign(shown[index] ?? {}, { status, message });
    self.setOutput('steps', shown);
  }

  async function runStep(step: Pipelines.Step, index: number): Promise<Pipelines.Result> {
    if (step.if && !evaluate(step.if, context)) return { status: 'skipped', outputs: {} };
    report(index, { status: 'running' });
    const given = new StepInput(evaluate(step.with, context) as Values);
    const outputs = await ACTIONS[step.action]({ self, system, given, name: step.name, run, app });
    return { status: 'succeeded', outputs: outputs ?? {} };
  }

  for (const [index, step] of job.steps.entries()) {
    const result = await runStep(step, index).catch(failure);
    report(index, result);
    if (step.id !== undefined) steps[step.id] = result;
    if (result.status !== 'failed') continue;
    const message = `${result.message} (step "${step.name}", line ${step.line})`;
    if (!step.continueOnError) self.fail(message);
    console.warn(message);
  }
  return { outputs: evaluate(job.outputs, context) };
}
