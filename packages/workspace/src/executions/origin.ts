import type { ActorReference } from '@stepwell/model';
import type { ExecutionHead, Tables } from '@stepwell/store';

/** The execution whose trigger says what set this one off: itself, unless a flow started its tree, as by a retry. */
export async function originOf({ executions }: Tables, execution: ExecutionHead): Promise<ExecutionHead> {
  let origin = execution;
  while (origin.triggerType === 'execution') {
    const starter = await executions.head(origin.triggerId);
    if (!starter) break;
    origin = starter;
  }
  return origin;
}

/** Who is behind an identity: itself, or for an execution the user, webhook or schedule that set its run off. */
export async function principalOf(tables: Tables, { type, id, name }: ActorReference): Promise<ActorReference> {
  const itself = { type, id, name };
  let execution = type === 'execution' ? await tables.executions.head(id) : undefined;
  while (execution) {
    const origin = await originOf(tables, execution);
    const { triggerType, triggerId } = origin;
    if (triggerType === 'pipeline') return principalOf(tables, await starterOfPipeline(tables, origin));
    // The trigger of a flow for failures is the execution that failed.
    if (triggerType !== 'failure')
      return { type: triggerType, id: triggerId, name: (await tables.records.byId(triggerId))?.name ?? triggerType };
    execution = await tables.executions.head(triggerId);
  }
  return itself;
}

/** A pipeline is the trigger of its run and of all below it, and never sets itself off. */
async function starterOfPipeline(tables: Tables, part: ExecutionHead): Promise<ActorReference> {
  const parent = part.parentId === null ? undefined : await tables.executions.head(part.parentId);
  return parent?.triggerId === part.triggerId ? starterOfPipeline(tables, parent) : part.createdBy;
}
