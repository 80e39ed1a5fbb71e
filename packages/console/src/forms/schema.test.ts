import { expect, test } from 'vitest';
import { z } from 'zod';
import { initialValue, shapeOf } from './schema.ts';

const json = (schema) => z.toJSONSchema(schema, { io: 'input' });
const variants = z.discriminatedUnion('type', [z.object({ type: z.literal('a') }), z.object({ type: z.literal('b') })]);

test.each([
  ['a text that may be null', z.string().nullable(), null, 'text'],
  ['a union of constants', z.union([z.literal(1), z.literal('x')]), undefined, 'choice'],
  ['objects with a tag', variants, undefined, 'variants'],
  ['objects with a tag, or null', variants.nullable(), undefined, 'variants'],
  ['objects with no tag', z.union([z.object({ a: z.int() }), z.object({ b: z.int() })]), undefined, 'json'],
  ['a text or a list, holding a list', z.union([z.string(), z.array(z.string())]), ['a'], 'list'],
  ['a text or a number, holding a number', z.union([z.string(), z.int()]), 3, 'number'],
  ['a map of texts', z.record(z.string(), z.string()), undefined, 'map'],
  ['a map of anything', z.record(z.string(), z.unknown()), undefined, 'json'],
  ['a tuple', z.tuple([z.string(), z.int()]), undefined, 'json'],
  ['a tuple with a rest', z.tuple([z.string()], z.int()), undefined, 'json'],
  ['a value that does not fit its schema', z.int(), '{{secret:port}}', 'json'],
])('%s gets the control that can show it', (_, schema, value, control) => {
  expect(shapeOf(json(schema), value).control).toBe(control);
});

test('a new form holds the defaults and what a required field shows, and nothing else', () => {
  const schema = z.object({
    name: z.string(),
    count: z.int().default(0),
    force: z.boolean(),
    quiet: z.boolean().optional(),
    hosts: z.array(z.string()),
    auth: variants,
    limits: z.object({ most: z.int().default(3) }).optional(),
  });

  expect(initialValue(json(schema))).toEqual({ count: 0, force: false, hosts: [], auth: { type: 'a' } });
});
