import { type ChildOptions, GROUP_NAME, LIMITS, LimitExceededError } from '@stepwell/model';
import type { ExecutionHead, StoredExecution } from '@stepwell/store';
import { v7 as timeOrderedId } from 'uuid';
import { z } from 'zod';
import { referenceTo } from '../access/actor.ts';
import { roleAssignmentSchema } from '../access/roles.ts';
import type { Scope } from '../scope.ts';

const milliseconds = z.number().min(0).max(1e13);

/** The flow library has checked these already, but the flow need not have gone through it. */
export const childOptionsSchema = z.strictObject({
  name: z.string().min(1).max(255).optional(),
  key: z.string().min(1).max(255).optional(),
  retry: z
    .strictObject({
      tries: z.int().min(1),
      delayMs: milliseconds,
      backoff: z.number().min(1),
      maxDelayMs: milliseconds,
    })
    .optional(),
  timeoutMs: milliseconds.optional(),
  roles: z.array(roleAssignmentSchema).max(100).optional(),
  group: z.string().regex(GROUP_NAME.pattern, GROUP_NAME.rule).optional(),
  stack: z.string().optional(),
});

/** Where in its parent a child belongs. */
export interface Lineage {
  parent: ExecutionHead;
  /** Of the parent's step. */
  id: string;
  position: number;
  detached: boolean;
  options: ChildOptions;
}

export type NewExecution = Omit<StoredExecution, 'seq'>;

/** The row of an execution that has not started, for the caller to complete. */
export async function newExecution(
  { actor, workspace }: Scope,
  lineage?: Lineage,
): Promise<Omit<NewExecution, 'type' | 'name'>> {
  const parent = lineage?.parent;
  const id = lineage?.id ?? timeOrderedId();
  const bundle = parent?.bundleHash ? await workspace.bundles.load(parent.bundleHash) : undefined;
  const place = bundle?.traceback.placeOf(lineage?.options.stack);
  return {
    id,
    rootId: parent?.rootId ?? id,
    parentId: parent?.id ?? null,
    position: lineage?.position ?? null,
    depth: parent ? parent.depth + 1 : 0,
    detached: lineage?.detached ?? false,
    flow: null,
    flowVersion: null,
    bundleHash: null,
    taskType: null,
    project: parent?.project ?? actor.project,
    status: 'QUEUED',
    held: false,
    statusMessage: null,
    attempt: 0,
    owner: null,
    fence: 0,
    deadline: null,
    uniqueKey: null,
    queueKey: null,
    triggerType: parent?.triggerType ?? actor.type,
    triggerId: parent?.triggerId ?? actor.id,
    createdBy: referenceTo(actor),
    grants: [],
    keyNumber: workspace.keys.current,
    createdAt: Date.now(),
    startedAt: null,
    endedAt: null,
    sealed: null,
    input: null,
    output: null,
    error: null,
    details: {
      key: lineage?.options.key,
      taskGroup: parent?.details.taskGroup,
      calledFrom: place && `${place.file}:${place.line}:${place.column}`,
    },
  };
}

export function assertDepth({ parent }: Lineage): void {
  if (parent.depth < LIMITS.childDepth) return;
  throw new LimitExceededError(
    `Child flows are nested deeper than the limit of ${LIMITS.childDepth}. Look for a flow that calls itself without end`,
  );
}
