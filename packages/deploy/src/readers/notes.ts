import type { Issue } from '@stepwell/model';
import type { Place } from '../graph/expression.ts';

/** What is wrong with an upload, gathered so that one reading names all of it. */
export class Notes {
  /** Values that are left to whoever deploys, and were not given. */
  readonly unanswered: Issue[] = [];
  protected readonly errors: Issue[] = [];
  /** By their text, since one place may be read many times. */
  readonly #warnings = new Map<string, Issue>();

  get warnings(): Issue[] {
    return [...this.#warnings.values()];
  }

  refuse(at: Place | undefined, message: string): undefined {
    this.errors.push({ ...at, message });
  }

  warn(at: Place | undefined, message: string): undefined {
    this.#warnings.set(JSON.stringify([at, message]), { ...at, message });
  }
}
