import type { Store, Tables } from '@stepwell/store';
import { Expressions } from './expressions.ts';
import type { Policy } from './policy-type.ts';
import type { Quota } from './quotas.ts';

export interface Rules {
  policies: Policy[];
  quotas: Quota[];
}

/** For a change on another server whose notice was lost. */
const FRESH_MS = 5000;

/** Keeps the enabled policies and quotas in memory, so that a change or a run costs no query for them. */
export class Rulebook {
  readonly expressions = new Expressions();
  readonly #store: Store;
  readonly #changing = new WeakSet<Tables>();
  #known?: { rules: Promise<Rules>; at: number };

  constructor(store: Store) {
    this.#store = store;
    store.feed.subscribe((change) => {
      const matters = change.topic === 'record' && (change.type === 'policy' || change.type === 'quota');
      if (matters || change.topic === 'reset') this.#known = undefined;
    });
  }

  rulesFor(tables: Tables): Promise<Rules> {
    if (this.#changing.has(tables)) return readRules(tables);
    if (this.#known && performance.now() - this.#known.at < FRESH_MS) return this.#known.rules;
    const rules = readRules(this.#store.read);
    this.#known = { rules, at: performance.now() };
    rules.catch(() => {
      this.#known = undefined;
    });
    return rules;
  }

  /** The rest of a transaction that has changed a rule is held to the rules as it sees them. */
  noteChangeIn(tables: Tables): void {
    this.#changing.add(tables);
  }
}

async function readRules({ records }: Tables): Promise<Rules> {
  const enabled = async <Rule>(type: string) =>
    (await records.list({ type })).filter(({ spec }) => spec.enabled) as Rule[];
  return { policies: await enabled<Policy>('policy'), quotas: await enabled<Quota>('quota') };
}
