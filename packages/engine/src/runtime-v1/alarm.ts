import { CancellationScope, isCancellation, sleep } from '@temporalio/workflow';

/** Ten years. Temporal's times end in the 23rd century, and a flow's need not. */
const LONGEST_TIMER_MS = 3650 * 86_400_000;

/** One Temporal timer for all of a flow's timers. It is set anew only for an earlier time, to keep the history short. */
export class Alarm {
  readonly #ring: (time: number) => void;
  #armed?: { time: number; scope: CancellationScope };

  constructor(ring: (time: number) => void) {
    this.#ring = ring;
  }

  setFor(time: number | undefined): void {
    if (time === undefined || (this.#armed && this.#armed.time <= time)) return;
    this.#armed?.scope.cancel();
    const armed = { time: Math.min(time, Date.now() + LONGEST_TIMER_MS), scope: new CancellationScope() };
    this.#armed = armed;
    armed.scope
      .run(() => sleep(Math.max(1, armed.time - Date.now())))
      .then(
        () => {
          if (this.#armed === armed) this.#armed = undefined;
          this.#ring(Math.max(armed.time, Date.now()));
        },
        (error) => {
          if (!isCancellation(error)) throw error;
        },
      );
  }
}
