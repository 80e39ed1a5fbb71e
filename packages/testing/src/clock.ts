/** Virtual time, with what is to happen in it. */
export class Clock {
  readonly start: number;
  now: number;
  #agenda: { due: number; act(): unknown }[] = [];

  constructor(start: number) {
    this.start = start;
    this.now = start;
  }

  get elapsed(): number {
    return this.now - this.start;
  }

  get nextDue(): number {
    return this.#agenda[0]?.due ?? Infinity;
  }

  /** Gives a function that calls it off. What is due at one time happens in the order in which it was planned. */
  after(milliseconds: number, act: () => unknown): () => void {
    const entry = { due: this.now + milliseconds, act };
    this.#agenda.splice(this.#agenda.findLastIndex(({ due }) => due <= entry.due) + 1, 0, entry);
    return () => {
      this.#agenda = this.#agenda.filter((other) => other !== entry);
    };
  }

  /** Does the next thing that is due by then, if there is one. */
  async moveTo(time: number): Promise<void> {
    this.now = Math.max(this.now, time);
    if (this.nextDue <= this.now) await this.#agenda.shift()?.act();
  }
}
