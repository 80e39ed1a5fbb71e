import type { ChildResult, Fields, Outcome } from '@stepwell/model';
import type { Clock } from './clock.ts';

export interface Origin {
  id: string;
  name: string;
  type: 'FLOW' | 'TASK';
  input: unknown;
  parent?: Execution;
  /** Of the parent's step. */
  position?: number;
  detached?: boolean;
}

export const cancelled = (message: string): Outcome => ({ status: 'ENDED_CANCELLED', message });

/** A task or a flow of the test. One that the test only stands in for has nothing to clean up. */
export class Execution {
  readonly origin: Origin;
  outcome?: Outcome;
  readonly #listeners: ((result: ChildResult) => void)[] = [];
  readonly #clock: Clock;
  readonly #createdAt: string;
  #endedAt: string | null = null;

  constructor(origin: Origin, clock: Clock) {
    this.origin = origin;
    this.#clock = clock;
    this.#createdAt = new Date(clock.now).toISOString();
  }

  get root(): Execution {
    return this.origin.parent?.root ?? this;
  }

  stop(outcome: Outcome): void {
    this.end(outcome);
  }

  /** The first end stands. */
  end(outcome: Outcome): void {
    if (this.outcome) return;
    this.outcome = outcome;
    this.#endedAt = new Date(this.#clock.now).toISOString();
    for (const listener of this.#listeners.splice(0)) this.whenEnded(listener);
  }

  whenEnded(listener: (result: ChildResult) => void): void {
    const { id, name, type } = this.origin;
    if (this.outcome) listener({ id, name, type, output: null, ...this.outcome });
    else this.#listeners.push(listener);
  }

  /** As `self.load()` gives it. */
  toRecord(): Fields {
    const { id, name, type, input, parent, detached = false } = this.origin;
    const { status = 'RUNNING', message = null, output = null, error = null } = this.outcome ?? {};
    const tester = { type: 'user', id: 'tester' };
    return {
      id,
      name,
      type,
      input,
      detached,
      status,
      output,
      error,
      statusMessage: message,
      project: 'default',
      parentId: parent?.origin.id ?? null,
      rootId: this.root.origin.id,
      flow: type === 'FLOW' ? name : null,
      trigger: tester,
      createdBy: { ...tester, name: 'tester' },
      roles: [],
      commit: null,
      createdAt: this.#createdAt,
      startedAt: this.#createdAt,
      endedAt: this.#endedAt,
    };
  }
}
