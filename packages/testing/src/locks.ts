import type { Clock } from './clock.ts';
import type { Execution } from './execution.ts';
import { millisecondsOf } from './scenario.ts';

export interface Claim {
  kind: 'named' | 'setting';
  name: string;
  limit: number;
  owner: Execution;
  position: number;
  held?: boolean;
  onGranted(): void;
}

/** Locks and semaphores: first come, first served. */
export class Locks {
  #claims: Claim[] = [];
  readonly #heldByOthers: Set<string>;

  constructor(heldLocks: Record<string, string>, clock: Clock) {
    this.#heldByOthers = new Set(Object.keys(heldLocks));
    for (const [name, duration] of Object.entries(heldLocks)) {
      clock.after(millisecondsOf(duration, `heldLocks.${name}`), () => {
        this.#heldByOthers.delete(name);
        this.#grant();
      });
    }
  }

  claim(claim: Claim): void {
    this.#claims.push(claim);
    this.#grant();
  }

  find(matches: (claim: Claim) => boolean): Claim | undefined {
    return this.#claims.find(matches);
  }

  release(claim: Claim): void {
    this.#claims = this.#claims.filter((other) => other !== claim);
    this.#grant();
  }

  releaseAllOf(owner: Execution): void {
    for (const claim of this.#claims.filter((own) => own.owner === owner)) this.release(claim);
  }

  #grant(): void {
    const holders = new Map<string, number>();
    for (const claim of this.#claims) {
      const lock = `${claim.kind}:${claim.name}`;
      const before = holders.get(lock) ?? 0;
      if (!claim.held && before < claim.limit && !this.#heldByOthers.has(claim.name)) {
        claim.held = true;
        claim.onGranted();
      }
      // Nobody passes one who waits.
      holders.set(lock, claim.held ? before + 1 : Infinity);
    }
  }
}
