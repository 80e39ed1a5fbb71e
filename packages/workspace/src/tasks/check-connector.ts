import { randomUUID } from 'node:crypto';
import type { Fields, TaskContext } from '@stepwell/model';
import type { Scope } from '../scope.ts';
import { SecretUse } from '../secrets/secret-use.ts';
import { assertStoredHostsAllowed, type Connector, resolveConnector } from './prepare-task.ts';
import { taskFiles } from './task-files.ts';

const TIME_LIMIT_MS = 20_000;

type Answer = { ok: boolean; message: string };

/** Tries a connector from this server. */
export async function checkConnector(scope: Scope, connector: Connector): Promise<Answer> {
  const task = scope.workspace.taskType(connector.spec.type);
  if (!task.check) return { ok: true, message: `${task.type} has no connection to check` };
  return useConnector(scope, connector, 'check', task.check.bind(task));
}

/** Works with a connector's input on this server, in no execution. A failure is an answer, not an error. */
export async function useConnector(
  scope: Scope,
  connector: Connector,
  action: string,
  work: (input: Fields, context: TaskContext) => Promise<string>,
): Promise<Answer> {
  const { actor, workspace } = scope;
  const task = workspace.taskType(connector.spec.type);
  const secrets = new SecretUse(scope);
  const signal = AbortSignal.timeout(TIME_LIMIT_MS);
  const context: TaskContext = {
    executionId: randomUUID(),
    attempt: 1,
    signal,
    state: null,
    resumed: false,
    log: () => {},
    saveState: async () => {},
    addSecret: (value) => secrets.masker.add(value),
    files: taskFiles(workspace, actor, secrets.masker, 1),
    network: workspace.networkPolicy(secrets.limits),
  };
  try {
    const input = await resolveConnector(task, connector, secrets);
    assertStoredHostsAllowed(task, connector, input, secrets);
    await workspace.write(actor, (writing) => secrets.audit(writing, { action }));
    return { ok: true, message: secrets.masker.text(await work(input, context)) };
  } catch (error) {
    if (signal.aborted) return { ok: false, message: `No answer within ${TIME_LIMIT_MS / 1000} s` };
    if (!(error instanceof Error)) throw error;
    return { ok: false, message: secrets.masker.text(error.message) };
  }
}
