import type { ExecutionHead, StepTrace, Tables } from '@stepwell/store';
import { LRUCache } from 'lru-cache';
import { type EarlierStep, earlierSteps } from './earlier-steps.ts';

type Index = Map<string, EarlierStep[]>;

/** Finds, for a step of a retry, the step of the earlier execution that it is. */
export class StepMatcher {
  readonly #indexes = new LRUCache<string, Index>({ max: 50, ttl: 60_000, updateAgeOnGet: true });

  /** The caller holds the tree's lock, and stores the match with the step. No earlier step is matched twice. */
  match(tables: Tables, flow: ExecutionHead, trace: StepTrace): Promise<EarlierStep | undefined> {
    return this.#firstUnmatched(tables, flow, marksOf(trace));
  }

  /** The next earlier step at the same place, whatever its input. */
  nextAt(tables: Tables, flow: ExecutionHead, { place }: StepTrace): Promise<EarlierStep | undefined> {
    return this.#firstUnmatched(tables, flow, [`place ${place}`]);
  }

  async #firstUnmatched(tables: Tables, flow: ExecutionHead, marks: string[]): Promise<EarlierStep | undefined> {
    if (!flow.details.retry) return undefined;
    const index = this.#indexes.get(flow.id) ?? indexOf(await earlierSteps(tables, flow.details.retry));
    this.#indexes.set(flow.id, index);

    for (const mark of marks) {
      const line = index.get(mark) ?? [];
      // Dropping only what the store calls matched keeps this right if a transaction rolls back after a match.
      while (line[0] && (await tables.steps.isMatched(flow.id, line[0].id))) line.shift();
      if (line[0]) return line[0];
    }
    return undefined;
  }
}

/** From the surest to the least sure. A step that has been given a key since is still found by the others. */
function marksOf({ key, exact, loose, vague, place }: StepTrace): string[] {
  return Object.entries({ key, exact, loose, vague, place }).flatMap(([kind, hash]) => (hash ? `${kind} ${hash}` : []));
}

function indexOf(steps: EarlierStep[]): Index {
  const index: Index = new Map();
  const add = (mark: string, step: EarlierStep) => index.get(mark)?.push(step) ?? index.set(mark, [step]);
  const reusable = steps.filter(({ plan }) => plan === 'reuse');
  // Of several tries of one step, the one that succeeded counts, and else the last.
  for (const step of [...reusable, ...steps.filter(({ plan }) => plan !== 'reuse').reverse()]) {
    for (const mark of step.trace.key === undefined ? marksOf(step.trace) : [`key ${step.trace.key}`]) add(mark, step);
  }
  // A line that started several children, as in a loop, does not say which of them is meant.
  for (const [mark, line] of index) {
    if (mark.startsWith('place ') && line.length > 1 && line[0]?.trace.isChild) index.delete(mark);
  }
  return index;
}
