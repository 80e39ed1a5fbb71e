import { z } from 'zod';
import { parseDuration } from './duration.ts';
import { formatIssues } from './error-record.ts';
import { ExtraInputError, InvalidInputError, type Issue, MissingInputError } from './errors.ts';
import { isPlainObject } from './json.ts';
import { nameOfType, schemaMessage, wrongType } from './schema-messages.ts';

type Found = Issue & { kind: 'extra' | 'missing' | 'invalid' };

/**
 * Validates input against one of our own schemas. Throws the extra, missing or invalid input error, with an issue for
 * each field. Messages never repeat a value, which may be a secret.
 */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown, label: string): z.output<Schema> {
  const result = schema.safeParse(input, { error: schemaMessage });
  if (result.success) return result.data;

  const found = result.error.issues.flatMap((issue) => classify(issue, input));
  const issues = found.map(({ kind: _, ...issue }) => issue);
  const has = (kind: Found['kind']) => found.some((issue) => issue.kind === kind);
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

function classify(issue: z.core.$ZodIssue, input: unknown, parents: string[] = []): Found[] {
  const keys = [...parents, ...issue.path.map(String)];
  const path = keys.join('.');
  if (issue.code === 'unrecognized_keys') {
    const messages = issue.message.split('\n');
    return issue.keys.map((key, index) => ({
      kind: 'extra',
      path: [...keys, key].join('.'),
      message: messages[index] ?? issue.message,
    }));
  }
  if (issue.code === 'invalid_key') return [{ kind: 'invalid', path, message: (issue.issues[0] ?? issue).message }];
  const given = keys.reduce<unknown>(
    (value, key) => (isPlainObject(value) || Array.isArray(value) ? Reflect.get(value, key) : undefined),
    input,
  );
  if (given === undefined)
    return [{ kind: 'missing', path, message: issue.code === 'custom' ? issue.message : 'is required' }];
  if (issue.code !== 'invalid_union' || issue.message !== 'Invalid input')
    return [{ kind: 'invalid', path, message: issue.message }];

  // Zod says only that no alternative fits. The one of the value's own type is what the user meant.
  const [meant] = issue.errors
    .filter((issues) => typesWantedBy(issues).length === 0)
    .sort((a, b) => a.length - b.length);
  if (meant) return meant.flatMap((inner) => classify(inner, input, keys));
  return [{ kind: 'invalid', path, message: wrongType(issue.errors.flatMap(typesWantedBy), given) }];
}

/** What an alternative takes in place of the value. Nothing, if the value is of its type and fails in a detail. */
function typesWantedBy([issue]: z.core.$ZodIssue[]): string[] {
  if (!issue || issue.path.length > 0) return [];
  if (issue.code === 'invalid_type') return [nameOfType(issue.expected)];
  if (issue.code === 'invalid_value') return issue.values.map(String);
  const inner = issue.code === 'invalid_union' ? issue.errors.map(typesWantedBy) : [];
  return inner.every((types) => types.length > 0) ? inner.flat() : [];
}
