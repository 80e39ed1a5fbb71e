import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { assign, parseAssignment } from './assignments.ts';

const schema = z.toJSONSchema(
  z.object({
    text: z.string(),
    maybe: z.string().nullable(),
    count: z.int(),
    isOn: z.boolean(),
    any: z.unknown(),
    hosts: z.array(z.string()).nullable(),
    ports: z.array(z.int()),
    rules: z.array(z.object({ name: z.string(), strict: z.boolean() })),
    env: z.record(z.string(), z.string()),
    auth: z.discriminatedUnion('type', [
      z.object({ type: z.literal('none') }),
      z.object({ type: z.literal('pin'), pin: z.string() }),
    ]),
  }),
);
const set = async (given, current) => assign([given].flat().map(parseAssignment), schema, current);

test.each([
  ['text=12345678', '12345678'],
  ['text=true', 'true'],
  ['text=null', 'null'],
  ['text={"a":1}', '{"a":1}'],
  ['text=a=b:=c ', 'a=b:=c '],
  ['text=', ''],
  ['text=@@ada', '@ada'],
  ['maybe=null', null],
  ['maybe:="null"', 'null'],
  ['count=022', 22],
  ['count=', ''],
  ['count=1,000', '1,000'],
  ['count={{secret:port}}', '{{secret:port}}'],
  ['isOn=No', false],
  ['is-on=on', true],
  ['any=3', 3],
  ['any=-0.5', -0.5],
  ['any=false', false],
  ['any=no', 'no'],
  ['any=08:15', '08:15'],
  ['any=007', '007'],
  ['any=1.10', '1.10'],
  ['any=1e3', '1e3'],
  ['any=Infinity', 'Infinity'],
  ['any=9007199254740993', '9007199254740993'],
  ['any={"id": 9007199254740993}', { id: '9007199254740993' }],
  ['any=[prod] is down', '[prod] is down'],
  ['any={{secret:key}}', '{{secret:key}}'],
  ['any:="3"', '3'],
  ['any.0=a', ['a']],
  ['hosts=a.example, b.example', ['a.example', 'b.example']],
  ['hosts=[a,b]', ['a', 'b']],
  ['hosts=["a,b"]', ['a,b']],
  ['hosts=', []],
  ['ports=80,443', [80, 443]],
  ['rules[0].name=1', [{ name: '1' }]],
  ['env.PORT=22', { PORT: '22' }],
  ['env.a\\.b=c', { 'a.b': 'c' }],
  ['auth.pin=0', { pin: '0' }],
])('%s gives %j', async (given, value) => {
  expect(Object.values(await set(given))).toEqual([value]);
});

test('a path keeps the rest of its field, and leaves other fields out', async () => {
  const current = { text: 'kept', rules: [{ name: 'a', strict: false }] };
  expect(await set(['rules.0.strict=yes', 'rules.1.name=b'], current)).toEqual({
    rules: [{ name: 'a', strict: true }, { name: 'b' }],
  });
  expect(current.rules).toEqual([{ name: 'a', strict: false }]);
});

test('__proto__ is a key like any other', async () => {
  expect(JSON.stringify(await set('any.__proto__.x=1'))).toBe('{"any":{"__proto__":{"x":1}}}');
  expect({}.x).toBeUndefined();
});

test.each([
  ['hunter2', /^--set takes FIELD=VALUE(?!.*hunter2)/],
  ['a..b=1', /FIELD=VALUE/],
  ['any={retries: 3}', /any is not valid JSON/],
  ['any={“retries”: 3}', /curly quotes/],
  ['hosts=[“a”]', /curly quotes/],
  ['any={\\"retries\\": 3}', /shell has left/],
  ['any:=text', /any is not valid JSON/],
  ['hosts.5=a', /hosts is a list of 0/],
  ['text.inner=a', /text holds a single value/],
  ['text=@absent', /Cannot read absent: no such file.*write @@/],
])('%s is refused', async (given, message) => {
  await expect(set(given, { text: 'one' })).rejects.toThrow(message);
});

test('a file is text or data by what the field takes, however it was saved', async () => {
  const folder = temporaryFolder({
    pin: Buffer.from('\ufeff0123\r\n', 'utf16le'),
    'key.pem': '\ufeffone\r\ntwo\r\n',
    'data.yaml': 'AT: 08:15\n',
    'empty.json': '\r\n',
  });
  const from = (field, file) => `${field}=@${join(folder, file)}`;
  expect(
    await set([from('text', 'pin'), from('maybe', 'key.pem'), from('env', 'data.yaml'), from('any', 'data.yaml')]),
  ).toEqual({
    text: '0123',
    maybe: 'one\ntwo\n',
    env: { AT: '08:15' },
    any: { AT: '08:15' },
  });
  await expect(set(from('any', 'empty.json'))).rejects.toThrow(/empty\.json is empty/);
  expect(await set([from('any', 'pin'), from('text', 'data.yaml')])).toEqual({ any: '0123', text: 'AT: 08:15' });
});
