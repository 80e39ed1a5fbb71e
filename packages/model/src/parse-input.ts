import { z } from 'zod';
import { parseDuration } from './duration.ts';
import { formatIssues } from './error-record.ts';
import { ExtraInputError, InvalidInputError, type Issue, MissingInputError } from './errors.ts';
import { isPlainObject } from './json.ts';
import { suggestion } from './suggestion.ts';

type Kind = 'extra' | 'missing' | 'invalid';

/**
 * Validates input against one of our own schemas. Throws the extra, missing or invalid input error, with an issue for
 * each field. Messages never repeat a value, which may be a secret.
 */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown, label: string): z.output<Schema> {
  const result = schema.safeParse(input, { error: explainUnknownKeys });
  if (result.success) return result.data;

  const found = result.error.issues.flatMap((issue) => classify(issue, input));
  const issues = found.map(({ kind: _, ...issue }) => issue);
  const has = (kind: Kind) => found.some((issue) => issue.kind === kind);
  // A misspelt field is both extra and missing; the misspelling is what the user has to hear of.
  const ErrorClass = has('extra') ? ExtraInputError : has('missing') ? MissingInputError : InvalidInputError;
  throw new ErrorClass(`${label}: ${formatIssues(issues)}`, { issues });
}

/** A schema for a duration with its unit. The value stays text. */
export function durationSchema() {
  return z
    .string({ error: (issue) => (issue.input === undefined ? undefined : durationProblem(issue.input)) })
    .superRefine((value, context) => {
      const message = durationProblem(value);
      if (message) context.addIssue({ code: 'custom', message });
    });
}

function durationProblem(value: unknown): string | undefined {
  try {
    parseDuration(value, 'a duration');
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

function explainUnknownKeys(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'unrecognized_keys') return undefined;
  const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
  return issue.keys.map((key) => `is not a known field${suggestion(key, known)}`).join('\n');
}

function classify(issue: z.core.$ZodIssue, input: unknown): (Issue & { kind: Kind })[] {
  const path = issue.path.map(String);
  if (issue.code === 'unrecognized_keys') {
    const messages = issue.message.split('\n');
    return issue.keys.map((key, index) => ({
      kind: 'extra',
      path: [...path, key].join('.'),
      message: messages[index] ?? issue.message,
    }));
  }
  if (issue.code === 'invalid_key')
    return [{ kind: 'invalid', path: path.join('.'), message: issue.issues[0]?.message ?? issue.message }];
  const given = path.reduce<unknown>(
    (value, key) => (isPlainObject(value) || Array.isArray(value) ? Reflect.get(value, key) : undefined),
    input,
  );
  if (given === undefined) {
    return [
      { kind: 'missing', path: path.join('.'), message: issue.code === 'custom' ? issue.message : 'is required' },
    ];
  }
  return [{ kind: 'invalid', path: path.join('.'), message: issue.message.replace(/^Invalid input: /, '') }];
}
