import type { ActorReference } from '@stepwell/model';
import type { ExecutionHead, Tables } from '@stepwell/store';
import type { Ledger } from '../scope.ts';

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
export async function principalOf(ledger: Ledger, { type, id, name }: ActorReference): Promise<ActorReference> {
  const { tables, workspace } = ledger;
  const itself = { type, id, name };
  let execution = type === 'execution' ? await tables.executions.head(id) : undefined;
  while (execution) {
    const origin = await originOf(tables, execution);
    const { triggerType, triggerId } = origin;
    for (const { starterOf } of workspace.features) {
      const starter = await starterOf?.(ledger, origin);
      if (starter) return principalOf(ledger, starter);
    }
    // The trigger of a flow for failures is the execution that failed.
    if (triggerType !== 'failure')
      return { type: triggerType, id: triggerId, name: (await tables.records.byId(triggerId))?.name ?? triggerType };
    execution = await tables.executions.head(triggerId);
  }
  return itself;
}
