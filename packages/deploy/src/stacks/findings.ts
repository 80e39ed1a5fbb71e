import { type Issue, StepwellError } from '@stepwell/model';
import type { Place } from '../graph/expression.ts';
import { refusalOf } from '../graph/problems.ts';
import { Notes } from '../readers/notes.ts';

export class Findings extends Notes {
  /** Takes note of an error that has a place, and gives undefined for it. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof StepwellError && error.issues)) throw error;
      for (const { message, ...at } of error.issues) this.refuse(at, message);
      return undefined;
    }
  }

  assertNone(): void {
    if (this.errors.length > 0) throw refusalOf(this.errors);
  }
}

/** Paths in these files are mostly list indexes, which say less than the line. */
export function issueAt(at: Place | undefined, message: string): Issue {
  return { file: at?.file, line: at?.line, message };
}

export function faultAt(at: Place | undefined, message: string): Error {
  return refusalOf([issueAt(at, message)]);
}
