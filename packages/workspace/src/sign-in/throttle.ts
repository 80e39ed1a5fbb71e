import { LRUCache } from 'lru-cache';

const WINDOW_MS = 15 * 60_000;

export class TooManyRequestsError extends Error {
  override name = 'TooManyRequestsError';
  readonly retryAfterMs: number;

  constructor(message: string, retryAfterMs: number) {
    super(message);
    this.retryAfterMs = retryAfterMs;
  }
}

/**
 * Slows the guessing of passwords. The tight limit is for one name from one address, so that a stranger cannot lock a
 * user out with a few tries; looser ones hold for each name and each address. Each server counts for itself.
 */
export class SignInThrottle {
  readonly #tries = new LRUCache<string, { count: number; since: number }>({ max: 50_000, ttl: WINDOW_MS });

  /** Counts a try before the password is checked, so that guesses sent together count too. Gives its undoing. */
  admit(name: string, address: string): () => void {
    const limits = new Map([
      [JSON.stringify([name, address]), 5],
      [JSON.stringify([name, null]), 50],
      [JSON.stringify([null, address]), 100],
    ]);
    for (const [key, limit] of limits) {
      const tries = this.#tries.get(key);
      if (!tries || tries.count < limit) continue;
      const wait = Math.max(1000, tries.since + WINDOW_MS - Date.now());
      throw new TooManyRequestsError(
        `Too many failed sign-ins. Try again in ${Math.ceil(wait / 60_000)} minutes`,
        wait,
      );
    }
    const counters = [...limits.keys()].map((key) => {
      const tries = this.#tries.get(key) ?? { count: 0, since: Date.now() };
      if (tries.count++ === 0) this.#tries.set(key, tries);
      return { key, tries };
    });
    return () => {
      // Empty counters must not pile up, or tries that succeed would push those that failed out of the cache.
      for (const { key, tries } of counters)
        if (--tries.count === 0 && this.#tries.peek(key) === tries) this.#tries.delete(key);
      this.#tries.delete(JSON.stringify([name, address]));
    };
  }
}
