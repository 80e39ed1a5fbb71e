import type { LogLine, Page } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import type { Scope } from '../scope.ts';

export interface LogOptions {
  after: number;
  limit: number;
  /** With the lines of its descendants, as far as the actor may read those. */
  children: boolean;
}

/** `label` says more than the name does, as the node of a deployment that a task works on. */
export type NamedLogLine = LogLine & { executionName: string; label?: string };

/** `last` is the id to go on from, also when `next` is null because there is no more yet. */
export async function readLogs(
  scope: Scope,
  execution: ExecutionHead,
  { after, limit, children }: LogOptions,
): Promise<Page<NamedLogLine> & { last: number }> {
  const of = children ? { rootId: execution.rootId } : { executionId: execution.id };
  const lines = await scope.tables.logs.list({ of, after, limit });
  const descendant = descendantFinder(scope, execution);
  async function labelOf({ id, parentId, details }: ExecutionHead): Promise<string | undefined> {
    const parent = id !== execution.id && parentId ? await descendant(parentId) : undefined;
    return parent && (details.logLabel ?? labelOf(parent));
  }
  const items: NamedLogLine[] = [];
  for (const line of lines) {
    const author = await descendant(line.executionId);
    const isReadable =
      author === execution || (author && scope.actor.rights.allows('read', { ...author, type: 'execution' }));
    if (!author || !isReadable) continue;
    items.push({ ...line, executionName: author.name, label: await labelOf(author) });
  }
  const last = lines.at(-1)?.id ?? after;
  return { items, next: lines.length === limit ? String(last) : null, last };
}

/** Gives a function that finds an execution if it is `ancestor` or lies below it. */
function descendantFinder({ tables }: Scope, ancestor: ExecutionHead) {
  const known = new Map<string, ExecutionHead | undefined>([[ancestor.id, ancestor]]);
  return async function find(id: string): Promise<ExecutionHead | undefined> {
    if (!known.has(id)) {
      const execution = await tables.executions.head(id);
      known.set(id, execution?.parentId && (await find(execution.parentId)) ? execution : undefined);
    }
    return known.get(id);
  };
}
