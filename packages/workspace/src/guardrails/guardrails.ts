import type { Store, Tables } from '@stepwell/store';
import { Expressions } from './expressions.ts';
import type { Policy } from './policy-type.ts';
import type { Quota } from './quotas.ts';

interface InForce {
  policies: Policy[];
  quotas: Quota[];
}

/** For a change on another server whose notice was lost. */
const FRESH_MS = 5000;

/** Keeps the enabled policies and quotas in memory, so that a change or a run costs no query for them. */
export class Guardrails {
  readonly expressions = new Expressions();
  readonly #store: Store;
  readonly #changing = new WeakSet<Tables>();
  #known?: { enabled: Promise<InForce>; at: number };

  constructor(store: Store) {
    this.#store = store;
    store.feed.subscribe((change) => {
      const matters = change.topic === 'record' && (change.type === 'policy' || change.type === 'quota');
      if (matters || change.topic === 'reset') this.#known = undefined;
    });
  }

  inForce(tables: Tables): Promise<InForce> {
    if (this.#changing.has(tables)) return readEnabled(tables);
    if (this.#known && performance.now() - this.#known.at < FRESH_MS) return this.#known.enabled;
    const enabled = readEnabled(this.#store.read);
    this.#known = { enabled, at: performance.now() };
    enabled.catch(() => {
      this.#known = undefined;
    });
    return enabled;
  }

  /** The rest of a transaction that has changed one is held to them as it sees them. */
  noteChangeIn(tables: Tables): void {
    this.#changing.add(tables);
  }
}

async function readEnabled({ records }: Tables): Promise<InForce> {
  const enabled = async <Guardrail>(type: string) =>
    (await records.list({ type })).filter(({ spec }) => spec.enabled) as Guardrail[];
  return { policies: await enabled<Policy>('policy'), quotas: await enabled<Quota>('quota') };
}
