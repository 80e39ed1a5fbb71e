import { setTimeout as sleep } from 'node:timers/promises';
import { type Fields, InvalidInputError, type TaskContext, TaskError } from '@stepwell/model';
import type { RunTask, TaskRun } from '@stepwell/workspace';
import { mapValues } from '../graph/expression.ts';
import type { TerraformOperation } from '../graph/graph.ts';
import { hide, type Value } from '../graph/value.ts';
import { findResource } from '../state/resources.ts';
import type { NodeRun } from '../walk/node-run.ts';
import { fetchSource } from './git-source.ts';
import { TerraformLog } from './messages.ts';
import { generatedFiles, type TerraformValues } from './script.ts';
import { StateFile } from './state-file.ts';
import { withStateLock } from './state-lock.ts';

const LOOK_MS = 200;

/** Runs the script of a Terraform operation, with the node's state brought from the store and sent back as it changes. */
export function runTerraform(
  task: TaskRun,
  { deployment, job }: NodeRun,
  operation: TerraformOperation,
  next: RunTask,
): Promise<Value> {
  const { workspace } = task;
  const [environment, key] = [deployment.spec.environment, job.progress.key];
  return withStateLock(workspace.store, `${environment}/${key}`, task.context, async (signal) => {
    const isKept = operation.command !== 'plan' && job.work.kind !== 'plan';
    const file = await StateFile.open(workspace, await findResource(task, environment, key), isKept);
    const done = new AbortController();
    const following = follow(file, done.signal);
    try {
      // A module whose first run never got to make anything may be one that cannot even be read.
      if (operation.command === 'destroy' && !(await file.read())?.state.resources?.length)
        return { exitCode: 0, stdout: 'The state holds nothing to destroy', stderr: '', outputs: {} };
      const output = await runScript({ ...task, context: { ...task.context, signal } }, operation, file, next);
      const outputs = operation.command === 'apply' ? ((await file.read())?.state.outputs ?? {}) : {};
      return {
        ...output,
        outputs: mapValues(outputs, ({ value, sensitive }) => (sensitive ? hide(value as Value) : (value as Value))),
      };
    } finally {
      done.abort();
      await following;
      // If this fails, the file stays for the next run on this worker.
      await file.save();
      await file.remove();
    }
  });
}

async function follow(file: StateFile, done: AbortSignal): Promise<void> {
  while (await sleep(LOOK_MS, true, { signal: done }).catch(() => false)) {
    // The last save, after Terraform has ended, is the one that has to succeed.
    await file.save().catch(() => undefined);
  }
}

async function runScript(task: TaskRun, { git, folder }: TerraformOperation, file: StateFile, next: RunTask) {
  const { inputs, files: given, ...script } = task.input as Fields & { inputs: TerraformValues; files?: Fields };
  const source = { ...(git && (await fetchSource(task, git))), ...given };
  const prefix = folder && folder !== '.' ? `${folder}/` : '';
  const isOfModule = (path: string) =>
    path.startsWith(prefix) && /^[^/]+\.(tf|tofu)(\.json)?$/.test(path.slice(prefix.length));
  // Terraform would take an empty module as an order to destroy everything.
  if (!Object.keys(source).some(isOfModule))
    throw new InvalidInputError(`There is no .tf file in ${folder ?? 'the root'} of the module's source`);

  const log = new TerraformLog(task.context.log);
  const context: TaskContext = {
    ...task.context,
    log: (level, line) => log.add(level, line),
    // A very long output would be stored as a file, with the values that the log leaves out.
    files: { ...task.context.files, write: async () => ({ name: '', size: 0, contentType: 'text/plain' }) },
  };
  const cleaned = ({ exitCode, stderr }: { exitCode: number; stderr: string }) => ({
    exitCode,
    stderr,
    stdout: log.lines.join('\n'),
    outputs: {},
  });
  try {
    const output = await next(
      { ...script, files: { ...source, ...generatedFiles(folder, inputs, file.path) } },
      context,
    );
    return cleaned(output as Parameters<typeof cleaned>[0]);
  } catch (error) {
    const output = Reflect.get(Object(error), 'output') && cleaned(Reflect.get(Object(error), 'output'));
    if (!(error instanceof TaskError && error.code === 'EXIT_CODE')) throw Object.assign(error as Error, { output });
    const cause = log.errors.slice(0, 3).join('; ') || output.stderr.trim().replace(/\s+/g, ' ') || error.message;
    throw new TaskError(cause, { code: 'TERRAFORM_FAILED', retryable: true, output });
  }
}
