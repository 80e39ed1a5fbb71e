import { type Fields, StepwellError, TaskError, TimeoutExceededError } from '@stepwell/model';
import { isUsersError, type RunTask, type TaskRun } from '@stepwell/workspace';
import { isMap, masked, type Value } from '../graph/value.ts';
import type { Step } from '../plan/node.ts';
import { adapterOf } from '../readers/readers.ts';
import { saveJob } from '../state/jobs.ts';
import { loadSet } from '../state/sets.ts';
import { capture, withSecretKeys } from './capture.ts';
import { type NodeRun, openRun } from './node-run.ts';
import { inOperationFlow } from './secret-results.ts';
import { markKnownSecrets, maskFromNowOn, withLogHeld } from './task-secrets.ts';

/** Runs on the worker. A task that has no part in a deployment passes straight through. */
export function aroundTask(task: TaskRun, next: RunTask): Promise<unknown> {
  const part = task.caller.details.deployment?.part;
  if (part === 'node') return asOperation(task, next);
  return part === 'operation' ? inOperationFlow(task, next) : next(task.input, task.context);
}

async function asOperation(task: TaskRun, next: RunTask): Promise<unknown> {
  const run = await openRun(task, task.caller, 'node', false);
  const { operation } = run.step as Step;
  const { secretOutputs = [] } = operation;
  for (const secret of run.job.work.secrets) task.secrets.masker.add(secret);
  // Terraform's log is filtered as it comes.
  const isUnfiltered = operation.kind === 'task' && !operation.filtersLog;
  const givesSecrets = isUnfiltered && (secretOutputs === true || secretOutputs.length > 0);
  return givesSecrets ? withLogHeld(task, (holding) => perform(holding, run, next)) : perform(task, run, next);
}

/** Gives the task its files, and takes its outputs into the state before they are masked. */
async function perform(task: TaskRun, run: NodeRun, next: RunTask): Promise<unknown> {
  const { operation } = run.step as Step;
  const given = task.input as Fields;
  const takesUpload = operation.kind !== 'flow' && operation.files?.uploaded;
  const uploaded = takesUpload && (await loadSet(task, run.job.work.set)).upload?.files;
  const input = uploaded ? { ...given, files: { ...uploaded, ...(given.files as Fields) } } : given;

  const adapter = operation.kind === 'task' && operation.adapter && adapterOf(operation.adapter);
  const adapted: RunTask = adapter ? (_, context) => adapter(input, context, next) : next;

  let output: unknown;
  try {
    output = await (operation.kind === 'terraform'
      ? (await import('../terraform/run.ts')).runTerraform({ ...task, input }, run, operation, next)
      : adapted(input, task.context));
  } catch (error) {
    throw await afterFailure(task, run, error);
  }
  return store(task, run, output as Value, true);
}

/** Gives the output as the task's execution may have it. */
async function store(task: TaskRun, { step, job }: NodeRun, output: Value, succeeded: boolean): Promise<unknown> {
  const known = markKnownSecrets(task, job.work.secrets, output);
  // Masking passes over very short values, so those that are secret by name are taken out as well.
  const named =
    isMap(output) && isMap(output.outputs)
      ? { ...output, outputs: withSecretKeys(output.outputs, step?.operation.secretOutputs) }
      : output;
  maskFromNowOn(task, named);
  const found = await task.workspace.write(task.actor, async (scope) =>
    capture(scope, await openRun(scope, task.caller, 'node'), known, succeeded),
  );
  for (const secret of found) task.secrets.masker.add(secret);
  return masked(named);
}

/** Keeps what the task had gathered, and whether another try is of any use. Gives the error to throw. */
async function afterFailure(task: TaskRun, run: NodeRun, error: unknown): Promise<unknown> {
  const partial: Value | undefined = Reflect.get(Object(error), 'output');
  const passingOver = (cause: unknown) => {
    if (!isUsersError(cause)) throw cause;
  };
  if (partial !== undefined) {
    const output = await store(task, run, partial, false).catch(passingOver);
    Object.assign(error as Error, { output });
  }
  const isFinal =
    error instanceof TaskError
      ? !error.retryable
      : error instanceof StepwellError && !(error instanceof TimeoutExceededError);
  const retryAfterMs = error instanceof TaskError ? error.retryAfterMs : undefined;
  await task.workspace
    .write(task.actor, async (scope) => {
      const { job } = await openRun(scope, task.caller, 'node');
      job.work.attempt = { isFinal, retryAfterMs };
      await saveJob(scope, job);
    })
    .catch(passingOver);
  return error;
}
