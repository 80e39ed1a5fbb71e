import type { Logger } from '@stepwell/model';

/** Stops what a process has started, last first. A step that fails does not keep the others from running. */
export class Teardown {
  hasBegun = false;
  readonly #steps: (() => unknown)[] = [];
  readonly #logger: Logger;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  push(...steps: (() => unknown)[]): void {
    this.#steps.push(...steps);
  }

  async run(): Promise<void> {
    this.hasBegun = true;
    for (const step of this.#steps.splice(0).reverse()) {
      await Promise.resolve()
        .then(step)
        .catch((error) => this.#logger.error({ error }, 'A part of the process did not stop cleanly'));
    }
  }
}
