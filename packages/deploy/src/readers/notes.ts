import type { Issue } from '@stepwell/model';
import type { Place } from '../graph/expression.ts';
import { MOST_ISSUES } from '../graph/problems.ts';

/** What is wrong with an upload, gathered so that one reading names all of it. */
export abstract class Notes {
  /** Values that are left to whoever deploys, and were not given. */
  readonly unanswered: Issue[] = [];
  /** By their text, since one place may be read many times. */
  readonly #errors = new Map<string, Issue>();
  readonly #warnings = new Map<string, Issue>();

  protected get errors(): Issue[] {
    return [...this.#errors.values()];
  }

  get warnings(): Issue[] {
    return [...this.#warnings.values()];
  }

  /** Throws the errors, if there are any. */
  abstract assertNone(): void;

  /** Throws once there are more than are shown, since each may cost a search of all names for a suggestion. */
  refuse(at: Place | undefined, message: string): undefined {
    const issue = { ...at, message };
    this.#errors.set(JSON.stringify(issue), issue);
    if (this.#errors.size >= MOST_ISSUES) this.assertNone();
  }

  warn(at: Place | undefined, message: string): undefined {
    this.#warnings.set(JSON.stringify([at, message]), { ...at, message });
  }

  protected withdrawWarning(at: Place | undefined, message: string): void {
    this.#warnings.delete(JSON.stringify([at, message]));
  }
}
