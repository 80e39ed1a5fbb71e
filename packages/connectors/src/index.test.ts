import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { builtInTasks } from './index.ts';
import { parsed } from './tasks.fixture.ts';

const tasks = Object.fromEntries(builtInTasks({ allowHostCredentials: false }).map((task) => [task.type, task]));

function undescribed(schema, path) {
  const { properties = {}, anyOf = [], oneOf = [], items, additionalProperties } = schema;
  return [
    ...Object.entries(properties).flatMap(([name, field]) => [
      ...(field.description ? [] : [`${path}.${name}`]),
      ...undescribed(field, `${path}.${name}`),
    ]),
    ...[...anyOf, ...oneOf, items, additionalProperties].filter(Boolean).flatMap((inner) => undescribed(inner, path)),
  ];
}

test.each(Object.keys(tasks))('%s describes every field, and pins only fields that it has', (type) => {
  const { input, output, pinnedFields = [], secretFields } = tasks[type];
  const schemas = [input, output].map((schema) => z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }));
  expect(schemas.flatMap((schema) => undescribed(schema, type))).toEqual([]);
  expect([...pinnedFields, ...secretFields].filter((path) => !input.shape[path.split('.')[0]])).toEqual([]);
});

describe.each(['SSH', 'SCP', 'PS', 'SMTP', 'SQLPG', 'REDIS'])('the address of %s', (type) => {
  const { url: _, ...example } = tasks[type].examples[0].input;
  const parse = (input) => parsed(tasks[type], { ...example, ...input });

  test('is read as people type it', () => {
    const typed = { host: 'Web-1.Example.com\u00A0', port: ' 2222\n', username: 'ops\n' };
    expect(parse(typed)).toMatchObject({ host: 'web-1.example.com', port: 2222, username: 'ops' });
    expect(parse({ host: '[::1]' }).host).toBe('::1');
  });

  test('is refused with the cause', () => {
    for (const host of ['ssh://web-1', 'ops@web-1', 'web-1:22', 'web 1']) {
      expect(() => parse({ host })).toThrow('host: must be a host name or an IP address alone');
    }
    for (const port of ['', '22a', '0x16', 0, '65536', 22.5]) {
      expect(() => parse({ host: 'web-1', port })).toThrow('port: must be a number from 1 to 65535');
    }
  });
});

test.each(['GIT', 'K8S', 'SMTP'])('%s takes a token as it was copied', (type) => {
  const task = tasks[type];
  for (const token of ['\uFEFFabc\r\n', 'Bearer abc']) {
    expect(parsed(task, { ...task.examples[0].input, token }).token).toBe('abc');
  }
});

test('a URL loses the spaces around it, and needs its scheme', () => {
  expect(parsed(tasks.REST, { url: '\uFEFFhttps://example.com/a\u00A0' }).url).toBe('https://example.com/a');
  for (const url of ['example.com/a', 'localhost:8080']) {
    expect(() => parsed(tasks.REST, { url })).toThrow('must be a whole URL that starts http:// or https://');
  }
});

test('base64 may be broken into lines', () => {
  const input = { script: '', files: { a: { base64: 'AAAA\r\nAP8=\n' } } };
  expect(parsed(tasks.SCRIPT, input).files.a.base64).toBe('AAAAAP8=');
});
