import { ConflictError, isEnded } from '@stepwell/model';
import type { ExecutionHead, Tables } from '@stepwell/store';
import type { NewExecution } from './new-execution.ts';

/*
 * When an accepted execution may start. Until then it is queued and `held`, it says what it waits for, and it has no
 * workflow. All of this is in the store, so it holds across servers and restarts.
 */

export interface Maintenance {
  enabled: boolean;
  message: string;
}

type Candidate = Omit<ExecutionHead, 'seq'> & { seq?: number };
type Admission = Pick<ExecutionHead, 'held' | 'statusMessage' | 'deadline'>;

export const MAINTENANCE_PROPERTY = 'maintenance';
const FOR_MAINTENANCE = 'maintenance';

export async function maintenanceOf({ properties }: Tables): Promise<Maintenance> {
  return (await properties.get<Maintenance>(MAINTENANCE_PROPERTY)) ?? { enabled: false, message: '' };
}

/** Stores a new execution, held back if it may not start yet. */
export async function admit(tables: Tables, execution: NewExecution): Promise<ExecutionHead> {
  return tables.executions.insert({ ...execution, ...(await admissionOf(tables, execution)) });
}

/** Looks again at an execution that is held, and lets it start if nothing keeps it any longer. */
export async function reconsider(tables: Tables, id: string): Promise<void> {
  const execution = await tables.executions.locked(id);
  if (!execution?.held || isEnded(execution.status)) return;
  const admission = await admissionOf(tables, execution);
  const isSame =
    admission.held && admission.statusMessage === execution.statusMessage && admission.deadline === execution.deadline;
  if (!admission.held) await tables.waiters.drop(id, { from: -1, before: 0 });
  if (!isSame) await tables.executions.update(execution, admission);
}

/** Lets those start that were held only by an execution that has now ended. */
export async function admitSuccessors(tables: Tables, ended: ExecutionHead): Promise<void> {
  for (const { executionId } of await tables.waiters.take(`successor:${ended.id}`))
    await reconsider(tables, executionId);
  if (ended.queueKey === null) return;
  await tables.lock(`queue:${ended.queueKey}`);
  for (let first = await firstInLine(tables, ended.queueKey); first !== undefined; ) {
    await reconsider(tables, first);
    const next = await firstInLine(tables, ended.queueKey);
    first = next === first ? undefined : next;
  }
}

export async function admitAfterMaintenance(tables: Tables): Promise<void> {
  const waiting = await tables.waiters.take(FOR_MAINTENANCE);
  for (const { executionId } of waiting) await reconsider(tables, executionId);
}

/** The executions that take up the places of a queue, oldest first. */
export async function placeHolders(tables: Tables, queueKey: string): Promise<ExecutionHead[]> {
  await tables.lock(`queue:${queueKey}`);
  return tables.executions.admittedTo(queueKey);
}

export function queueFullError({ name, details }: Candidate): ConflictError {
  return new ConflictError(
    `${name} already has ${details.queueLimit} running, which is its concurrency limit. Start it later, or with force`,
  );
}

async function firstInLine(tables: Tables, queueKey: string): Promise<string | undefined> {
  const [first] = await tables.waiters.list(`queue:${queueKey}`, 1);
  return first?.executionId;
}

async function admissionOf(tables: Tables, execution: Candidate): Promise<Admission> {
  const { id, queueKey, details } = execution;
  const { startAt = 0, startAfter, queueLimit = Infinity, forced, timeoutMs } = details;
  const now = Date.now();
  const waitFor = async (subject: string, statusMessage: string): Promise<Admission> => {
    await tables.waiters.add(subject, { executionId: id, position: -1 });
    return { held: true, statusMessage, deadline: null };
  };

  if (startAt > now)
    return { held: true, statusMessage: `Starts at ${new Date(startAt).toISOString()}`, deadline: startAt };
  const predecessor = startAfter === undefined ? undefined : await tables.executions.locked(startAfter);
  if (predecessor && !isEnded(predecessor.status)) {
    return waitFor(`successor:${predecessor.id}`, `Waiting for execution ${predecessor.id} to end`);
  }
  // What is running may finish, with its children; schedulers go on, and skip their ticks themselves.
  if (execution.parentId === null && execution.type === 'FLOW' && !forced && (await maintenanceOf(tables)).enabled) {
    // Read again under the lock, so that an end of maintenance cannot pass between the reading and the waiting.
    await tables.lock(MAINTENANCE_PROPERTY);
    if ((await maintenanceOf(tables)).enabled) return waitFor(FOR_MAINTENANCE, 'Waiting for maintenance to end');
  }
  if (queueKey !== null && !forced && (await placeHolders(tables, queueKey)).length >= queueLimit) {
    return waitFor(
      `queue:${queueKey}`,
      `Waiting for a free place: ${execution.flow} runs at most ${queueLimit} at a time`,
    );
  }
  return { held: false, statusMessage: null, deadline: timeoutMs === undefined ? null : now + timeoutMs };
}
