/** Does work for ids, a few at a time. An id that is added again while its work runs is done once more afterwards. */
export class KeyedQueue {
  readonly #work: (id: string) => Promise<void>;
  readonly #concurrency: number;
  readonly #waiting = new Set<string>();
  readonly #running = new Map<string, Promise<void>>();

  /** `work` must not reject. */
  constructor(concurrency: number, work: (id: string) => Promise<void>) {
    this.#concurrency = concurrency;
    this.#work = work;
  }

  get size(): number {
    return this.#waiting.size + this.#running.size;
  }

  has(id: string): boolean {
    return this.#waiting.has(id) || this.#running.has(id);
  }

  add(id: string): void {
    this.#waiting.add(id);
    this.#startMore();
  }

  /** Forgets what has not begun, and waits for the rest. */
  async stop(): Promise<void> {
    this.#waiting.clear();
    await Promise.all(this.#running.values());
  }

  #startMore(): void {
    for (const id of this.#waiting) {
      if (this.#running.size >= this.#concurrency) return;
      if (this.#running.has(id)) continue;
      this.#waiting.delete(id);
      const done = () => {
        this.#running.delete(id);
        this.#startMore();
      };
      this.#running.set(id, this.#work(id).then(done));
    }
  }
}
