import { InternalError, type Json, type TaskCommand, type TaskRequest } from '@stepwell/model';
import type { ExecutionHead, Grant } from '@stepwell/store';
import {
  type Actor,
  type AdmittedTask,
  admitTask,
  isUsersError,
  type Lineage,
  resolveInput,
  SecretUse,
  type Workspace,
} from '@stepwell/workspace';
import type { TaskOrder } from '../runtime-v1/contract.ts';
import { DEFAULT_GROUP } from '../task-queues.ts';

/** What a task's row holds encrypted. */
interface SealedTask {
  /** Of a detached task. */
  request?: TaskRequest;
  /** For a task that Stepwell itself started, the roles that it has in place of its parent's. */
  grants?: Grant[];
  /** What the last attempt saved. */
  state?: Json;
}

/** All that an attempt needs, gathered before it claims the row. */
export interface PreparedTask {
  lineage: Lineage;
  request: TaskRequest & Pick<TaskCommand, 'inFinally'>;
  sealed: SealedTask;
  /** The flow that calls it. */
  caller: Actor;
  /** The task itself, with the roles that it runs with. */
  actor: Actor;
  secrets: SecretUse;
  admitted?: AdmittedTask;
  /** The group that must run it, if this worker is not in that one. */
  elsewhere?: string;
  input?: unknown;
  /** Why it cannot run. */
  refusal?: unknown;
}

export function idOf(order: TaskOrder): string {
  return 'step' in order ? order.step.id : order.detachedId;
}

export async function prepareTask(
  workspace: Workspace,
  order: TaskOrder,
  row: ExecutionHead | undefined,
  group: string,
): Promise<PreparedTask> {
  const { store, keys, directory } = workspace;
  const id = idOf(order);
  const text = row && (await store.read.executions.values(id, ['sealed'])).sealed;
  const sealed = text ? keys.openJson<SealedTask>(text, id) : {};
  const parent = await store.read.executions.head('step' in order ? order.parentId : String(row?.parentId));
  const request = 'step' in order ? order.step.command : sealed.request;
  if (!parent || !request) throw new InternalError(`The task ${id} has lost its parent or its request`);

  const position = 'step' in order ? order.step.position : (row?.position ?? 0);
  const lineage = { parent, id, position, detached: !('step' in order), options: request.options };
  const caller = await directory.execution({ ...parent, grants: sealed.grants ?? parent.grants });
  const secrets = new SecretUse({ actor: caller, tables: store.read, workspace });
  const prepared: PreparedTask = { lineage, request, sealed, caller, actor: caller, secrets };
  try {
    const admitted = await workspace.read(caller, (scope) => admitTask(scope, request, parent.details.taskGroup));
    const actor = await directory.execution({ ...parent, id, grants: admitted.grants });
    Object.assign(prepared, {
      admitted,
      actor,
      secrets: new SecretUse({ actor, tables: store.read, workspace }, parent),
    });
    if ((admitted.group ?? DEFAULT_GROUP) !== group) return { ...prepared, elsewhere: admitted.group ?? DEFAULT_GROUP };
    prepared.input = await workspace.read(actor, (scope) =>
      resolveInput(scope, admitted, parent, request.input, prepared.secrets),
    );
  } catch (error) {
    if (!isUsersError(error)) throw error;
    prepared.refusal = error;
  }
  return prepared;
}
