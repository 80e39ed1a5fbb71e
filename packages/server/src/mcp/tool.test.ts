import { SchemaValidator } from '@stepwell/sandbox';
import { expect, test } from 'vitest';
import { toolName, wrapped } from './tool.ts';

test("tools' names fit what models take, and stay apart", () => {
  const names = ['a-b', 'a/b', 'a b', 'a_b', 'ä', '🚀', `${'x'.repeat(254)}1`, `${'x'.repeat(254)}2`];
  const tools = names.map((name) => toolName('run', name));

  expect(tools[0]).toBe('run_a-b');
  expect(tools.filter((name) => !/^[\w-]{1,64}$/.test(name))).toEqual([]);
  expect(new Set(tools).size).toBe(names.length);
});

test('a schema that refers to itself means the same once it is wrapped', async () => {
  const tree = { type: 'array', items: { anyOf: [{ $ref: '#' }, { $ref: '#/$defs/leaf' }] } };
  const schema = wrapped({ ...tree, $defs: { leaf: { type: 'number' } } });
  const check = (input) => new SchemaValidator().check(schema, { input }, 'Not valid');

  expect(await check([1, [2, []]])).toEqual({ input: [1, [2, []]] });
  await expect(check([{ input: [] }])).rejects.toThrow('Not valid');
});
