import { expect, test } from 'vitest';
import { SchemaValidator } from './json-schema.ts';

const validator = new SchemaValidator();
const texts = { anyOf: [{ type: 'string' }, { type: 'array', items: { type: 'string' } }] };

test.each([
  [{ type: 'integer' }, '3', 'f: must be a whole number, not a text'],
  [{ type: ['string', 'null'] }, 8080, 'f: must be a text or null, not a number. Put it in quotes'],
  [{ maximum: 20 }, 21, 'f: must be at most 20'],
  [{ minLength: 1 }, '', 'f: must not be empty'],
  [{ maxItems: 1 }, [1, 2], 'f: must have at most 1 items'],
  [{ format: 'uri' }, 'example', 'f: must be a valid URL'],
  [
    { required: ['url'], properties: { url: {} }, additionalProperties: false },
    { ulr: 1 },
    'f.url: is required; f.ulr: is not a known field (did you mean "url"?)',
  ],
  [texts, {}, 'f: must be a text or a list, not an object'],
  [texts, ['a', {}], 'f.1: must be a text, not an object'],
  [{ anyOf: [texts, { type: 'null' }] }, {}, 'f: must be a text or a list or null, not an object'],
  [
    { items: texts },
    [{}, 'a', [null]],
    'f.0: must be a text or a list, not an object; f.2.0: must be a text, not null',
  ],
])('a fault is told once, in plain words: %#', async (schema, f, message) => {
  await expect(validator.check({ properties: { f: schema } }, { f }, 'Bad')).rejects.toMatchObject({
    message: `Bad: ${message}`,
  });
});
