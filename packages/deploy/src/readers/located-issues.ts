import { type InvalidInputError, type Issue, schemaMessage } from '@stepwell/model';
import { type ReadNumeral, usualReading } from '@stepwell/workspace';
import { z } from 'zod';
import { MOST_ISSUES, refusalOf } from '../graph/problems.ts';
import { onlyDocument } from './upload.ts';

/** Where the value at a path was written. For a placeholder in a text, `before` is what the text holds before it. */
export type Locate = (path: string[], before?: string) => Pick<Issue, 'file' | 'line'>;

/** The one YAML document of a file. */
export function readLocated(
  given: string,
  file: string,
  readNumeral: ReadNumeral = usualReading,
): { value: unknown; locate: Locate } {
  const text = given.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const document = onlyDocument(text, file);
  const lines = text.split('\n');
  const openings = (part: string) => part.split('${').length - 1;

  function locate(path: string[], before?: string) {
    const line = document.lineOf(path);
    if (before === undefined) return { file, line };
    // Counted, since folding and escapes keep the value's own lines from matching the file's.
    let left = openings(before);
    for (let index = line - 1; index < lines.length; index++) {
      left -= openings(lines[index] ?? '');
      if (left < 0) return { file, line: index + 1 };
    }
    return { file, line };
  }
  return { value: document.valueWith(readNumeral), locate };
}

/** Gathers all that is wrong with one document, each with its file and line. */
export class LocatedIssues {
  readonly #found: Issue[] = [];
  readonly #locate: Locate;
  readonly #label: string;

  constructor(label: string, locate: Locate) {
    this.#label = label;
    this.#locate = locate;
  }

  /** Throws once there are more than anybody would read. */
  add(path: string[], message: string, before?: string): void {
    this.#found.push({ ...this.#locate(path, before), path: path.join('.'), message });
    if (this.#found.length >= MOST_ISSUES) throw this.#error();
  }

  /** Throws if the value does not fit. */
  parse<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
    const result = schema.safeParse(value, { error: explain });
    if (result.success) return result.data;
    for (const issue of result.error.issues) {
      const path = issue.path.map(String);
      if (issue.code !== 'unrecognized_keys') this.add(path, issue.message);
      else
        for (const [index, key] of issue.keys.entries())
          this.add([...path, key], issue.message.split('\n')[index] ?? '');
    }
    throw this.#error();
  }

  assertNone(): void {
    if (this.#found.length > 0) throw this.#error();
  }

  #error(): InvalidInputError {
    return refusalOf(
      this.#found.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)),
      this.#label,
    );
  }
}

/** A union that is told apart by the value's kind, so that an error speaks only of the form that was meant. */
export function either<Yes extends z.ZodType, No extends z.ZodType>(is: (value: unknown) => boolean, yes: Yes, no: No) {
  return z.unknown().transform((value, context) => {
    const result = (is(value) ? yes : no).safeParse(value, { error: explain });
    if (result.success) return result.data as z.output<Yes> | z.output<No>;
    for (const issue of result.error.issues) context.issues.push({ ...issue, input: value } as z.core.$ZodRawIssue);
    return z.NEVER;
  });
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_key') return `this name ${issue.issues[0]?.message}`;
  return issue.input === undefined ? 'is required' : schemaMessage(issue);
}
