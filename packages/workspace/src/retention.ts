import { tidyApprovals } from './guardrails/approvals.ts';
import type { Workspace } from './workspace.ts';

const HOUR = 3_600_000;
const TRASH_MS = 30 * 24 * HOUR;
const TREES_IN_A_BATCH = 20;
const EXECUTIONS_IN_A_BATCH = 200;

export interface RetentionPolicy {
  executionsMs: number;
  auditMs: number;
}

export interface TidyOptions {
  now?: number;
  signal?: AbortSignal;
  /** Told of each removed execution that had a workflow. */
  onRemoved?(executionId: string): Promise<void>;
}

/** Removes what is old or unneeded, in transactions small enough that running flows hardly wait for them. */
export async function tidy(
  workspace: Workspace,
  policy: RetentionPolicy,
  { now = Date.now(), signal, onRemoved }: TidyOptions = {},
): Promise<void> {
  const { store } = workspace;
  const whileWanted = async (batch: () => Promise<boolean>) => {
    while (!signal?.aborted && (await batch()));
  };

  await whileWanted(async () => {
    const roots = await store.read.retention.expiredRoots(now - policy.executionsMs, TREES_IN_A_BATCH);
    // Small trees share a commit this way.
    const parts = await Promise.all(
      roots.map((id) => store.transaction(({ retention }) => retention.removePartOf(id, EXECUTIONS_IN_A_BATCH))),
    );
    for (const { id, hadWorkflow } of parts.flatMap(({ removed }) => removed)) if (hadWorkflow) await onRemoved?.(id);
    return roots.length > 0;
  });
  await whileWanted(() => store.transaction(({ retention }) => retention.removeAuditBefore(now - policy.auditMs)));
  await whileWanted(
    async () => (await store.transaction(({ records }) => records.purgeDeletedBefore(now - TRASH_MS, 100))) > 0,
  );
  await store.transaction(async ({ tokens, leases }) => {
    await tokens.removeExpired(now - 24 * HOUR);
    await leases.clear(now - HOUR);
  });
  await store.transaction((tables) => tidyApprovals({ tables, workspace }, now));
  // An upload that is under way has no record yet either, hence the age.
  await whileWanted(async () => {
    const orphans = await store.read.blobs.orphans(now - HOUR, 100);
    for (const id of orphans) await store.transaction(({ blobs }) => blobs.remove(id, now - HOUR));
    return orphans.length > 0;
  });
}
