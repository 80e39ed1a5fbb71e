import {
  type Fields,
  isPlainObject,
  StepwellError,
  signReference,
  TaskError,
  TimeoutExceededError,
} from '@stepwell/model';
import { isUsersError, type RunTask, signerFor, type TaskRun } from '@stepwell/workspace';
import { Hidden, hide, isMap, mapLeaves, masked, reveal, secretsIn, type Value } from '../graph/value.ts';
import type { Step } from '../plan/node.ts';
import { findJob, saveJob } from '../state/jobs.ts';
import { loadSet } from '../state/sets.ts';
import { capture, withSecretKeys } from './capture.ts';
import { type NodeRun, openRun } from './node-run.ts';
import { keep } from './references.ts';

/** Runs on the worker. A task that has no part in a deployment passes straight through. */
export function aroundTask(task: TaskRun, next: RunTask): Promise<unknown> {
  const part = task.caller.details.deployment?.part;
  if (part === 'node') return asOperation(task, next);
  return part === 'operation' ? inOperationFlow(task, next) : next(task.input, task.context);
}

/** Gives the task its files, and takes its outputs into the state before they are masked. */
async function asOperation(task: TaskRun, next: RunTask): Promise<unknown> {
  const run = await openRun(task, task.caller, 'node', false);
  const { operation } = run.step as Step;
  for (const secret of run.job.work.secrets) task.secrets.masker.add(secret);
  const given = task.input as Fields;
  const uploaded =
    operation.kind !== 'flow' && operation.files?.uploaded && (await loadSet(task, run.job.work.set)).upload?.files;
  const input = uploaded ? { ...given, files: { ...uploaded, ...(given.files as Fields) } } : given;

  let output: unknown;
  try {
    output = await (operation.kind === 'terraform'
      ? (await import('../terraform/run.ts')).runTerraform({ ...task, input }, run, operation, next)
      : next(input, task.context));
  } catch (error) {
    throw await afterFailure(task, run, error);
  }
  return store(task, run, output as Value, true);
}

async function store(task: TaskRun, { step }: NodeRun, output: Value, succeeded: boolean): Promise<unknown> {
  const { workspace, actor, caller, secrets } = task;
  // What is stored can be read by whoever deploys, which a secret that is limited to some hosts must not be.
  const isLimited = secrets.limits.some(({ allowedHosts }) => allowedHosts !== null);
  const result = mapLeaves(output, (leaf) => {
    const plain = reveal(leaf);
    const covered = secrets.masker.value(plain);
    if (covered === plain) return leaf;
    return isLimited ? covered : hide(leaf);
  });
  const found = await workspace.write(actor, async (scope) =>
    capture(scope, await openRun(scope, caller, 'node'), result, succeeded),
  );
  for (const secret of [...found, ...secretsIn(output).map(({ value }) => String(value))]) secrets.masker.add(secret);
  // Masking passes over very short values, so those that are secret by name are taken out here.
  return shown(output, step?.operation.secretOutputs);
}

function shown(output: Value, secretOutputs: string[] | true | undefined): unknown {
  return masked(
    isMap(output) && isMap(output.outputs)
      ? { ...output, outputs: withSecretKeys(output.outputs, secretOutputs) }
      : output,
  );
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

/** Keeps the `secretResults` of a task from the flow that called it, which gets references in their place. */
async function inOperationFlow(task: TaskRun, next: RunTask): Promise<unknown> {
  const { workspace, actor, caller, secrets } = task;
  const mark = caller.details.deployment;
  const work = mark && (await findJob(task, mark.id, Number(mark.job)))?.work;
  const operation = work?.steps[work.cursor]?.operation;
  const paths = operation?.kind === 'flow' ? (operation.secretResults ?? []) : [];
  if (paths.length === 0) return next(task.input, task.context);

  const isSecret = (path: string[]) =>
    paths.some((secret) =>
      secret.split('.').every((key, depth) => path[depth] !== undefined && [path[depth], '*'].includes(key)),
    );
  function markSecrets(output: unknown): Value {
    // What holds a secret record's value is left to be masked, or this would be a way to read that.
    const marked = mapLeaves(output as Value, (leaf, path) =>
      isSecret(path) && secrets.masker.value(leaf) === leaf ? hide(leaf) : leaf,
    );
    for (const { value } of secretsIn(marked)) secrets.masker.add(String(value));
    return marked;
  }
  const marked = await next(task.input, task.context).then(markSecrets, (error) => {
    if (isPlainObject(error?.output)) Object.assign(error, { output: masked(markSecrets(error.output)) });
    throw error;
  });
  if (secretsIn(marked).length === 0) return marked;
  return workspace.write(actor, async (scope) => {
    const { job } = await openRun(scope, caller, 'operation');
    const sign = signerFor(workspace.keys, caller);
    const output = mapLeaves(marked, (leaf) => (leaf instanceof Hidden ? signReference(keep(job, leaf), sign) : leaf));
    await saveJob(scope, job);
    return output;
  });
}
