/**
 * Runs the jobs of a pipeline. The server starts it; to run a pipeline, use `stepwell pipeline run`.
 * ---
 * listed: false
 */
import type { Pipelines } from '@stepwell/deploy';
import type { Context, Untyped } from 'stepwell/flow';
import { callServer } from 'stepwell/internal';
import { appOf, contextOf, failure } from '../lib/context.ts';
import { asText, evaluate } from '../lib/evaluate.ts';

export default async function ({ self, system, input }: Context) {
  const { program, ...run } = input as Pipelines.RunInput;
  if (!program) self.fail('This flow interprets pipelines. Start one with: stepwell pipeline run NAME');
  const context = contextOf(run, self.id);
  const jobs = new Map<string, Pipelines.Result & { needs: string[] }>();

  function report({ id, needs }: Pipelines.Job, result: Pipelines.Result): Pipelines.Result {
    jobs.set(id, { ...result, needs });
    self.setOutput('jobs', Object.fromEntries(jobs));
    return result;
  }

  async function runJob(
    job: Pipelines.Job,
    needed: Promise<[Pipelines.Job, Pipelines.Result]>[],
  ): Promise<Pipelines.Result> {
    const ended = await Promise.all(needed);
    const blocking = ended.find(([other, result]) => result.status === 'skipped' || isFatal(other, result));
    if (blocking) return { status: 'skipped', outputs: {}, message: `It needs ${blocking[0].id}` };
    const needs = Object.fromEntries(ended.map(([{ id }, result]) => [id, result]));
    if (job.if && !evaluate(job.if, { ...context, needs, app: await appOf(system, run) }))
      return { status: 'skipped', outputs: {}, message: 'Its condition is false' };

    report(job, { status: 'running', outputs: {} });
    const jobInput: Pipelines.JobInput = { ...run, job, needs, runId: self.id };
    const request = { name: job.id, input: jobInput, timeoutMs: job.timeoutMinutes && job.timeoutMinutes * 60_000 };
    const { status, output, error, message } = await callServer<Untyped>('pipeline.job', request, { child: true });
    // So that `self.deploy` gives the same through a pipeline as without one.
    for (const [field, value] of Object.entries(output?.deployment ?? {})) self.setOutput(field, value);
    if (status === 'ENDED_SUCCESS') return { status: 'succeeded', outputs: output.outputs };
    return { status: 'failed', outputs: {}, message: error?.message ?? message };
  }

  async function runJobs(): Promise<void> {
    const started = new Map<string, Promise<[Pipelines.Job, Pipelines.Result]>>();
    for (const job of program.jobs) {
      const needed = job.needs.flatMap((id) => started.get(id) ?? []);
      const result = runJob(job, needed).catch(failure);
      started.set(
        job.id,
        result.then((ended) => [job, report(job, ended)]),
      );
    }
    const timer = setTimeout(
      () => self.fail(`The run took longer than its limit of ${program.timeoutMinutes} minutes`),
      program.timeoutMinutes * 60_000,
    );
    const failed = (await Promise.all(started.values())).filter(([job, result]) => isFatal(job, result));
    clearTimeout(timer);
    if (failed.length > 0)
      self.fail(failed.map(([{ id }, { message }]) => `The job ${id} failed: ${message}`).join('\n'));
  }

  for (const job of program.jobs) report(job, { status: 'waiting', outputs: {} });
  if (!program.group) return runJobs();
  await self.lock(lockName(run.pipeline.app.id, asText(evaluate(program.group, context))), runJobs);
}

function isFatal(job: Pipelines.Job, { status }: Pipelines.Result): boolean {
  return status === 'failed' && !job.continueOnError;
}

/** A group may be any text, and a lock's name may not. Two groups that come out alike only wait for each other. */
function lockName(project: string, group: string): string {
  return `pipelines/${project}/${group}`.slice(0, 200).replace(/[\p{Cc}\p{Cs}]|\s$/gu, '_');
}
