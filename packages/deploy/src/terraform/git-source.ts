import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { RemoteInput } from '@stepwell/connectors';
import { fetchTree } from '@stepwell/git-sync';
import { type Fields, StepwellError } from '@stepwell/model';
import { admitTask, resolveInput, SecretUse, type TaskRun } from '@stepwell/workspace';
import type { TerraformOperation } from '../graph/graph.ts';
import type { FileFields } from '../readers/upload.ts';

/** All files of a commit, since a module may use others beside it. It takes the rights that a GIT task would. */
export async function fetchSource(
  task: TaskRun,
  { ref, ...source }: NonNullable<TerraformOperation['git']>,
): Promise<FileFields> {
  const { workspace, actor, caller, context } = task;
  const secrets = new SecretUse(task);
  const input: Fields = JSON.parse(JSON.stringify({ ...source, ref, action: 'refs' }));
  const directory = await mkdtemp(join(tmpdir(), 'stepwell-module-'));
  try {
    const admitted = await workspace.read(actor, (scope) => admitTask(scope, { type: 'GIT', input, options: {} }));
    const remote = (await workspace.read(actor, (scope) =>
      resolveInput(scope, admitted, caller, input, secrets),
    )) as RemoteInput & { ref?: string };
    await workspace.write(actor, (scope) => secrets.audit(scope, { task: context.executionId }));
    const network = workspace.networkPolicy(secrets.limits);
    const addSecret = (value: string) => secrets.masker.add(value);
    const { commit, tree } = await fetchTree(remote, remote.ref, {
      directory,
      network,
      addSecret,
      signal: context.signal,
    });
    context.log('info', `The module is at commit ${commit}`);
    const files: [string, FileFields[string]][] = [];
    for (const path of await tree.list('')) {
      const content = await tree.read(path);
      if (content)
        files.push([
          path,
          { base64: content.toString('base64'), executable: content.subarray(0, 2).toString() === '#!' },
        ]);
    }
    return Object.fromEntries(files);
  } catch (error) {
    if (error instanceof StepwellError) error.message = secrets.masker.text(error.message);
    throw error;
  } finally {
    await rm(directory, { recursive: true, force: true, maxRetries: 3 });
  }
}
