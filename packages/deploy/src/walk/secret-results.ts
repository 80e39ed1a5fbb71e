import { isPlainObject, signReference } from '@stepwell/model';
import { type RunTask, signerFor, type TaskRun } from '@stepwell/workspace';
import { Hidden, hide, mapLeaves, masked, pick, secretsIn, type Value } from '../graph/value.ts';
import { findJob, saveJob } from '../state/jobs.ts';
import { openRun } from './node-run.ts';
import { keep } from './references.ts';
import { markKnownSecrets, maskFromNowOn, withLogHeld } from './task-secrets.ts';

/** Keeps the `secretResults` of a task from the module's flow that called it, which gets references in their place. */
export async function inOperationFlow(task: TaskRun, next: RunTask): Promise<unknown> {
  const { workspace, actor, caller } = task;
  const mark = caller.details.deployment;
  const work = mark && (await findJob(task, mark.id, Number(mark.job)))?.work;
  const operation = work?.steps[work.cursor]?.operation;
  const paths = (operation?.kind === 'flow' ? (operation.secretResults ?? []) : []).map((path) => path.split('.'));
  if (!work || paths.length === 0) return next(task.input, task.context);

  const isSecret = (path: string[]) =>
    paths.some((keys) => keys.length <= path.length && keys.every((key, depth) => key === '*' || key === path[depth]));
  const markResults = (output: Value): Value => {
    const known = markKnownSecrets(task, work.secrets, output);
    const marked = mapLeaves(output, (leaf, path) => (isSecret(path) ? hide(pick(known, path) ?? null) : leaf));
    maskFromNowOn(task, marked);
    return marked;
  };
  const marked = await withLogHeld(task, async ({ input, context }) => {
    try {
      return markResults((await next(input, context)) as Value);
    } catch (error) {
      const partial: Value = Reflect.get(Object(error), 'output');
      throw isPlainObject(partial) ? Object.assign(error as Error, { output: masked(markResults(partial)) }) : error;
    }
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
