import { formatIssues, InvalidInputError, type Issue, isPlainObject, suggestion } from '@stepwell/model';
import { fileError, readYamlDocuments } from '@stepwell/workspace';
import { z } from 'zod';

/** Where the value at a path was written. For a placeholder in a text, `before` is what the text holds before it. */
export type Locate = (path: string[], before?: string) => Pick<Issue, 'file' | 'line'>;

/** The one YAML document of a file. */
export function readLocated(given: string, file: string): { value: unknown; locate: Locate } {
  const text = given.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const [document, second] = readYamlDocuments(text, file);
  if (!document) throw fileError({ file, line: 1, message: 'It is empty' });
  if (second)
    throw fileError({
      file,
      line: second.lineOf([]),
      message: 'A second document starts here. Give it a file of its own',
    });
  const lines = text.split('\n');
  const openings = (part: string) => part.split('${').length - 1;

  function locate(path: string[], before?: string) {
    const line = document?.lineOf(path) ?? 1;
    if (before === undefined) return { file, line };
    // Counted, since folding and escapes keep the value's own lines from matching the file's.
    let left = openings(before);
    for (let index = line - 1; index < lines.length; index++) {
      left -= openings(lines[index] ?? '');
      if (left < 0) return { file, line: index + 1 };
    }
    return { file, line };
  }
  return { value: document.value, locate };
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

  add(path: string[], message: string, before?: string): void {
    this.#found.push({ ...this.#locate(path, before), path: path.join('.'), message });
  }

  /** Throws if the value does not fit. */
  parse<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
    const result = schema.safeParse(value, { error: explain });
    if (result.success) return result.data;
    for (const issue of result.error.issues) {
      const path = issue.path.map(String);
      if (issue.code !== 'unrecognized_keys') this.add(path, issue.message.replace(/^Invalid input: /, ''));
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
    const issues = this.#found.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
    return new InvalidInputError(`${this.#label}: ${formatIssues(issues)}`, { issues });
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
  if (issue.code === 'unrecognized_keys') {
    const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
    return issue.keys.map((key) => `is not a known field${suggestion(key, known)}`).join('\n');
  }
  if (issue.code === 'invalid_key') return `this name ${issue.issues[0]?.message}`;
  if (issue.input === undefined) return 'is required';
  if (issue.code !== 'invalid_type') return undefined;
  if (issue.expected === 'record' || issue.expected === 'object') return 'must be a map of names to values';
  const isScalar = issue.input !== null && !isPlainObject(issue.input) && !Array.isArray(issue.input);
  return issue.expected === 'string' && isScalar ? 'must be a text. Put it in quotes' : undefined;
}
