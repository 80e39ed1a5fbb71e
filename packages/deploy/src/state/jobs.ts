import { InternalError, type NodeStatus } from '@stepwell/model';
import type { Ledger } from '@stepwell/workspace';
import type { Packed } from '../graph/value.ts';
import type { Job, Phase } from '../plan/jobs.ts';
import type { WalkJob } from '../walk/flows/protocol.ts';

/** What may be shown of a job. */
export interface JobProgress extends WalkJob {
  phase: number;
  status: NodeStatus;
  statusMessage: string | null;
  executionId: string | null;
}

/** A job under way. It is encrypted, and dropped when its deployment ends. */
export interface Work extends Job {
  inputs?: Packed;
  /** The step that is next, or under way. */
  cursor: number;
  /** How often that step has failed, and been cut off. */
  failures: number;
  interruptions: number;
  /** What has come of the try that is under way. */
  attempt?: { succeeded?: boolean; isFinal?: boolean; retryAfterMs?: number };
  /** The secrets that its executions have been given references to. A reference names one by its index. */
  secrets: string[];
  /** It runs a lifecycle, which a later deployment has to finish if this one does not. */
  isLifecycle?: boolean;
}

export interface OpenJob {
  deploymentId: string;
  progress: JobProgress;
  work: Work;
}

function rowOf({ workspace }: Ledger, { deploymentId, progress, work }: OpenJob) {
  const { number } = progress;
  return {
    deploymentId,
    number,
    content: progress,
    sealed: workspace.keys.sealJson(work, `${deploymentId}/${number}`),
  };
}

export async function addJobs(
  ledger: Ledger,
  deploymentId: string,
  phases: Phase[],
  oneAtATime: boolean,
): Promise<void> {
  let count = 0;
  const rows = phases.flatMap((entries, phase) => {
    const numbers = new Map(entries.map(({ job }) => [job.node.key, count++]));
    return entries.map(({ job, after }, index) => {
      const { key, optional = false } = job.node;
      const number = numbers.get(key) as number;
      const before = oneAtATime ? [number - 1].slice(0, index) : after.flatMap((other) => numbers.get(other) ?? []);
      const progress = {
        number,
        key,
        phase,
        after: before,
        optional,
        status: 'PENDING',
        statusMessage: null,
        executionId: null,
      } as const;
      return rowOf(ledger, {
        deploymentId,
        progress,
        work: { ...job, cursor: 0, failures: 0, interruptions: 0, secrets: [] },
      });
    });
  });
  await ledger.tables.deploymentJobs.add(rows);
}

/** Undefined once its deployment has ended. */
export async function findJob(
  { tables, workspace }: Ledger,
  deploymentId: string,
  number: number,
): Promise<OpenJob | undefined> {
  const row = await tables.deploymentJobs.get<JobProgress>(deploymentId, number);
  if (!row?.sealed) return undefined;
  return {
    deploymentId,
    progress: row.content,
    work: workspace.keys.openJson(row.sealed, `${deploymentId}/${number}`),
  };
}

export async function requireJob(ledger: Ledger, deploymentId: string, number: number): Promise<OpenJob> {
  const job = await findJob(ledger, deploymentId, number);
  if (job) return job;
  throw new InternalError(`The deployment ${deploymentId} has ended, or has no job ${number}`);
}

export function saveJob(ledger: Ledger, job: OpenJob): Promise<void> {
  return ledger.tables.deploymentJobs.update(rowOf(ledger, job));
}

/** Its work is dropped, with the secrets in it. */
export async function endJob(
  { tables }: Ledger,
  deploymentId: string,
  number: number,
  status: NodeStatus,
  statusMessage: string | null,
) {
  const row = await tables.deploymentJobs.get<JobProgress>(deploymentId, number);
  if (row)
    await tables.deploymentJobs.update({ ...row, content: { ...row.content, status, statusMessage }, sealed: null });
  return row?.content;
}

export const isThrough = (status: NodeStatus | undefined) => status === 'ENDED_SUCCESS' || status === 'UNCHANGED';

export function progressOf({ tables }: Ledger, deploymentId: string): Promise<JobProgress[]> {
  return tables.deploymentJobs.contents(deploymentId);
}
