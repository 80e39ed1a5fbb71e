import { randomUUID } from 'node:crypto';
import type { TaskContext } from '@stepwell/model';
import type { Scope } from '../scope.ts';
import { SecretUse } from '../secrets/secret-use.ts';
import { type Connector, resolveConnector } from './prepare-task.ts';
import { taskFiles } from './task-files.ts';

const TIME_LIMIT_MS = 20_000;

/** Tries a connector from this server. A failure is an answer, not an error. */
export async function checkConnector(scope: Scope, connector: Connector): Promise<{ ok: boolean; message: string }> {
  const { actor, workspace } = scope;
  const task = workspace.taskType(connector.spec.type);
  if (!task.check) return { ok: true, message: `${task.type} has no connection to check` };

  const secrets = new SecretUse(scope);
  const signal = AbortSignal.timeout(TIME_LIMIT_MS);
  const context: TaskContext = {
    ...{ executionId: randomUUID(), attempt: 1, signal, state: null, resumed: false },
    log: () => {},
    saveState: async () => {},
    addSecret: (value) => secrets.masker.add(value),
    files: taskFiles(workspace, actor, secrets.masker, 1),
    network: workspace.networkPolicy(secrets.limits),
  };
  try {
    const input = await resolveConnector(task, connector, secrets);
    await workspace.write(actor, (writing) => secrets.audit(writing, { action: 'check' }));
    return { ok: true, message: secrets.masker.text(await task.check(input, context)) };
  } catch (error) {
    if (signal.aborted) return { ok: false, message: `No answer within ${TIME_LIMIT_MS / 1000} s` };
    if (!(error instanceof Error)) throw error;
    return { ok: false, message: secrets.masker.text(error.message) };
  }
}
