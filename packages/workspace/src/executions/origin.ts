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
