import type { ExecutionSummary } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { z } from 'zod';
import { type Action, defineAction } from '../records/record-type.ts';
import type { Scope } from '../scope.ts';
import { presentExecution } from './present.ts';

const MOST_STEPS = 20_000;
const PARENTS_IN_A_QUERY = 500;
/** An end is stamped before it commits, and by another server's clock. */
const OVERLAP_MS = 10_000;

export const treeAction: Action<ExecutionHead> = defineAction({
  description: 'Lists its descendants without their values, oldest first. A detached child comes without its own',
  input: z.strictObject({
    since: z.coerce
      .number()
      .int()
      .min(0)
      .optional()
      .describe('The `asOf` of an earlier reply: only what may have changed'),
    limit: z.coerce
      .number()
      .int()
      .min(1)
      .max(MOST_STEPS)
      .default(MOST_STEPS)
      .describe('How many at most. `isComplete` says whether that was all'),
  }),
  operation: 'read',
  mode: 'read',
  async run(scope, top: ExecutionHead, { since, limit }) {
    const asOf = Date.now();
    const openAt = since === undefined ? undefined : since - OVERLAP_MS;
    const found: ExecutionHead[] = [];
    const parents = [top.id];
    while (parents.length > 0 && found.length <= limit) {
      const batch = parents.splice(0, PARENTS_IN_A_QUERY);
      const room = limit + 1 - found.length;
      for (const child of await scope.tables.runs.childrenOf(readableProjects(scope), batch, room, openAt)) {
        found.push(child);
        if (child.type !== 'TASK' && !child.detached) parents.push(child.id);
      }
    }
    const items = found.slice(0, limit).sort((a, b) => a.seq - b.seq);
    return { items: items.map(summarize), isComplete: found.length <= limit, asOf };
  },
});

export function readableProjects({ actor }: Scope): 'all' | string[] {
  const reach = actor.rights.reach('read', 'execution');
  return reach === 'all' ? reach : reach.projects;
}

export function summarize(execution: ExecutionHead): ExecutionSummary {
  const { id, name, type, taskType, parentId, detached, status, statusMessage, attempt, ...rest } =
    presentExecution(execution);
  const { reusedFrom, createdAt, startedAt, endedAt } = rest;
  return {
    id,
    name,
    type,
    taskType,
    parentId,
    detached,
    status,
    attempt,
    reusedFrom,
    createdAt,
    startedAt,
    endedAt,
    statusMessage: statusMessage?.slice(0, 300) ?? null,
  };
}
