import type { z } from 'zod';
import { suggestion } from './suggestion.ts';

const TYPE_NAMES: Record<string, string> = {
  string: 'a text',
  number: 'a number',
  int: 'a whole number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

const FORMAT_NAMES: Record<string, string> = {
  url: 'a URL, such as https://example.com',
  email: 'an email address',
  datetime: 'a time, such as 2030-01-31T08:00:00Z',
  date: 'a date, such as 2030-01-31',
  uuid: 'an id',
  base64: 'in base64',
};

/** Says in a user's words what Zod has found, to follow the field's name. It never repeats a value, which may be secret. */
export function schemaMessage(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return wrongType([nameOfType(issue.expected)], issue.input);
    case 'invalid_value':
      return notAmong(issue.values, issue.input);
    case 'invalid_union':
      return Array.isArray(issue.options) && issue.discriminator !== undefined
        ? notAmong(issue.options, Reflect.get(Object(issue.input), issue.discriminator))
        : undefined;
    case 'too_small':
      if (issue.minimum === 1 && ['string', 'array'].includes(issue.origin)) return 'must not be empty';
      return outOfRange(issue.origin, issue.inclusive === false ? 'more than' : 'at least', issue.minimum);
    case 'too_big':
      return outOfRange(issue.origin, issue.inclusive === false ? 'less than' : 'at most', issue.maximum);
    case 'invalid_format':
      if (issue.format === 'regex') return `must match the pattern ${issue.pattern}`;
      return FORMAT_NAMES[issue.format] && `must be ${FORMAT_NAMES[issue.format]}`;
    case 'unrecognized_keys': {
      const known = Object.keys(Reflect.get(Object(issue.inst), 'shape') ?? {});
      return issue.keys.map((key) => `is not a known field${suggestion(key, known)}`).join('\n');
    }
    default:
      return undefined;
  }
}

export function nameOfType(type: string): string {
  return TYPE_NAMES[type] ?? type;
}

export function wrongType(wanted: string[], given: unknown): string {
  const choice = [...new Set(wanted)].join(' or ');
  if (given === undefined) return `must be ${choice}`;
  const type = given === null ? 'null' : Array.isArray(given) ? 'array' : typeof given;
  if (type === 'number' && choice === nameOfType('int')) return `must be ${choice}`;
  // YAML reads 8080, 1.10 and true as they look.
  const needsQuotes = wanted.includes(nameOfType('string')) && (type === 'number' || type === 'boolean');
  return `must be ${choice}, not ${nameOfType(type)}${needsQuotes ? '. Put it in quotes' : ''}`;
}

function notAmong(values: readonly unknown[], given: unknown): string {
  const names = values.filter((value) => value !== undefined).map(String);
  const hint = typeof given === 'string' ? suggestion(given, names) : '';
  return names.length === 1 ? `must be ${names[0]}` : `must be one of: ${names.join(', ')}${hint}`;
}

function outOfRange(origin: string, relation: string, bound: number | bigint): string {
  if (origin === 'string') return `must have ${relation} ${bound} characters`;
  return origin === 'array' ? `must have ${relation} ${bound} items` : `must be ${relation} ${bound}`;
}
