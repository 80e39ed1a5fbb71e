import { expect, test } from 'vitest';
import { z } from 'zod';
import { parseInput } from './parse-input.ts';

const texts = z.union([z.string(), z.array(z.string())]);
const proxy = z.union([z.literal(false), z.url(), z.strictObject({ url: z.string() })]);
const auth = z.discriminatedUnion('type', [
  z.object({ type: z.literal('key') }),
  z.object({ type: z.literal('github') }),
]);

test.each([
  [z.string(), 8080, 'f: must be a text, not a number. Put it in quotes'],
  [z.string(), null, 'f: must be a text, not null'],
  [z.string(), undefined, 'f: is required'],
  [z.number(), '22', 'f: must be a number, not a text'],
  [z.int(), 1.5, 'f: must be a whole number'],
  [z.record(z.string(), z.string()), [], 'f: must be an object, not a list'],
  [z.string().min(1), '', 'f: must not be empty'],
  [z.string().max(2), 'abc', 'f: must have at most 2 characters'],
  [z.array(z.string()).min(2), [], 'f: must have at least 2 items'],
  [z.number().positive(), 0, 'f: must be more than 0'],
  [z.int().max(5), 9, 'f: must be at most 5'],
  [z.url(), 'example.com', 'f: must be a URL, such as https://example.com'],
  [z.string().regex(/^a+$/), 'b', 'f: must match the pattern /^a+$/'],
  [z.string().regex(/^a+$/, 'is our own'), 'b', 'f: is our own'],
  [z.enum(['queue', 'refuse']), 'Queue', 'f: must be one of: queue, refuse (did you mean "queue"?)'],
  [auth, { type: 'GitHub' }, 'f.type: must be one of: key, github (did you mean "github"?)'],
  [texts, {}, 'f: must be a text or a list, not an object'],
  [texts.nullable(), ['a', {}], 'f.1: must be a text, not an object'],
  [z.union([texts, z.boolean()]), {}, 'f: must be a text or a list or true or false, not an object'],
  [proxy, [], 'f: must be false or a text or an object, not a list'],
  [proxy, { ulr: 'x' }, 'f.url: is required; f.ulr: is not a known field (did you mean "url"?)'],
])('a fault is told in plain words, by its field: %#', (schema, f, message) => {
  expect(() => parseInput(z.object({ f: schema }), { f }, 'Bad')).toThrow(
    expect.objectContaining({ message: `Bad: ${message}` }),
  );
});
