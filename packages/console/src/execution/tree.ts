import { type Execution, type ExecutionSummary, isEnded } from '@stepwell/model';
import { useQuery, useQueryClient } from '@tanstack/react-query';
import { pathOf, request } from '../api/request.ts';

interface Tree {
  items: ExecutionSummary[];
  isComplete: boolean;
  asOf: number;
}

/** An execution's descendants. After the first time, only those that may have changed are read. */
export function useTree({ id, rootId, status }: Execution) {
  const client = useQueryClient();
  const queryKey = ['execution', rootId, 'tree', id];
  return useQuery({
    queryKey,
    async queryFn(): Promise<Tree> {
      const known = client.getQueryData<Tree>(queryKey);
      const news = await request<Tree>('GET', pathOf('execution', id, 'tree'), { query: { since: known?.asOf } });
      if (!known) return news;
      const byId = new Map([...known.items, ...news.items].map((step) => [step.id, step]));
      return { items: [...byId.values()], isComplete: known.isComplete && news.isComplete, asOf: news.asOf };
    },
    structuralSharing: false,
    // A detached child may have a root of its own, whose changes are not heard here.
    refetchInterval: ({ state }) =>
      !isEnded(status) || state.data?.items.some((step) => !isEnded(step.status)) ? 10_000 : false,
  });
}

export interface TreeRow {
  step: ExecutionSummary;
  depth: number;
  /** Undefined if it has no children. */
  isOpen?: boolean;
}

/** The rows of a tree from top to bottom. With `matches`, only those steps, and the flows that lead to them. */
export function rowsOf(
  top: ExecutionSummary,
  steps: ExecutionSummary[],
  closed: ReadonlySet<string>,
  matches?: (step: ExecutionSummary) => boolean,
): TreeRow[] {
  const children = new Map<string | null, ExecutionSummary[]>();
  for (const step of steps) {
    const siblings = children.get(step.parentId) ?? [];
    siblings.push(step);
    children.set(step.parentId, siblings);
  }
  const rows: TreeRow[] = [];
  function add(step: ExecutionSummary, depth: number) {
    const own = children.get(step.id);
    const isOpen = own && !closed.has(step.id);
    const length = rows.push({ step, depth, isOpen });
    for (const child of isOpen ? own : []) add(child, depth + 1);
    if (matches && depth > 0 && rows.length === length && isOpen !== false && !matches(step)) rows.pop();
  }
  add(top, 0);
  return rows;
}
