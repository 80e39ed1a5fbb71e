/** How long one workflow task may be kept open. Nothing from outside reaches the flow meanwhile, and no timer starts. */
const OPEN_MS = 350;
/** The workflow's clock misses the time between two local activities, so they are counted too. */
const MOST_ROUNDS = 48;
const SHORTEST_PATIENCE_MS = 20;

/**
 * Decides whether reads may run as local activities, which saves a round trip to Temporal for each. They may while
 * nobody could tell: no other command waits for the workflow task to complete, and no timer is about to be due.
 */
export class FastLane {
  #openedAt = Date.now();
  #rounds = 0;

  /** Gives how long the next local activity may take, or 0 if it must be an ordinary one. */
  enter(nextDue = Infinity): number {
    const patience = Math.min(this.#openedAt + OPEN_MS - 2 * this.#rounds, nextDue) - Date.now();
    return ++this.#rounds <= MOST_ROUNDS && patience >= SHORTEST_PATIENCE_MS ? patience : 0;
  }

  /** A command has been made that Temporal gets only when this workflow task completes. */
  close(): void {
    this.#rounds = MOST_ROUNDS;
  }

  /** A new workflow task has begun. */
  reopen(): void {
    this.#openedAt = Date.now();
    this.#rounds = 0;
  }
}
