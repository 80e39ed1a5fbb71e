import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readRecurrence } from '../../packages/calendar/src/rrule-text.ts';
import { readDays, readTimesOfDay } from '../../packages/calendar/src/typed-times.ts';
import { parseAssignment } from '../../packages/cli/src/client/assignments.ts';
import { startTime } from '../../packages/cli/src/run/start-time.ts';
import { parseRemoteUrl } from '../../packages/connectors/src/git/remote-address.ts';
import { parseYaml } from '../../packages/connectors/src/k8s/yaml.ts';
import { parseNamedOutputs } from '../../packages/connectors/src/output/named-outputs.ts';
import { parseMailbox } from '../../packages/connectors/src/smtp/mailbox.ts';
import { parseHostKeys } from '../../packages/connectors/src/ssh/keys/host-key.ts';
import { LockFile } from '../../packages/git-sync/src/packages/lock-file.ts';
import { readScript } from '../../packages/git-sync/src/reading/script-file.ts';
import { parseDuration, parseJsonExactly } from '../../packages/model/src/index.ts';
import { decodeText } from '../../packages/sandbox/src/decode-text.ts';
import { readForm, readMultipart } from '../../packages/triggers/src/webhooks/forms.ts';
import { readResources } from '../../packages/workspace/src/resource-files/read-resources.ts';
import { parseKeys } from '../../packages/workspace/src/secrets/key-text.ts';
import { damaged, RUNS, splinter } from '../support/damaged-text.ts';

const bytes = (text) => Buffer.from(text);
const KEY = Buffer.alloc(32, 7).toString('base64');
const HOST_KEY = Buffer.concat([bytes('\0\0\0\x0bssh-ed25519\0\0\0 '), Buffer.alloc(32, 7)]).toString('base64');

/** Each reader with an input that it accepts. */
const READERS = {
  durations: [parseDuration, '1h 30.5m'],
  'resource files': [
    (text) => readResources(bytes(text), 'a.yaml'),
    'kind: setting\nname: a\nspec: &s\n  value: [1, {b: "c"}, 0x1f]\n---\n- {kind: role, name: b, spec: {<<: {x: 1}}}\n',
  ],
  'metadata blocks': [
    (text) => readScript({ kind: 'flow', name: 'a', path: 'a.ts' }, text),
    '/**\n * Words.\n * ---\n * timeout: 5m\n * webhook: { auth: none }\n */\nexport default () => 1;\n',
  ],
  'lock files': [
    (text) => new LockFile('package-lock.json', text).originOf('node_modules/a/index.js'),
    '{"packages":{"node_modules/a":{"version":"1.0.0","integrity":"sha512-x"}}}',
  ],
  'encryption keys': [(text) => parseKeys(text, 'keys'), `# Keys\n1:${KEY},2:${KEY}\n`],
  'iCalendar rules': [
    readRecurrence,
    'DTSTART;TZID=Europe/Vienna:20300101T080000\nRRULE:FREQ=MONTHLY;BYDAY=-1FR;COUNT=3',
  ],
  'times of day': [readTimesOfDay, '8:15 pm'],
  weekdays: [readDays, 'mon-fri'],
  'start times': [startTime, '2030-01-31 8:00+01:00'],
  assignments: [parseAssignment, 'spec.value:={"a":1}'],
  forms: [(text) => readForm(bytes(text)), 'a=1&b=%C3%A9+x&a=2'],
  'multipart forms': [
    (text) => readMultipart(bytes(text), 'B'),
    '--B\r\nContent-Disposition: form-data; name="a"; filename="b.txt"\r\nContent-Type: text/plain\r\n\r\nc\r\n--B--\r\n',
  ],
  'Git addresses': [parseRemoteUrl, 'ssh://git@git.test:2222/team/repository.git'],
  manifests: [(text) => parseYaml(text, 'manifest'), 'kind: Pod\nspec: &s {a: [1, yes]}\nmore: *s\n---\nkind: Job\n'],
  mailboxes: [parseMailbox, '"Ops, Night" <ops@example.test>'],
  'host keys': [(text) => parseHostKeys(text, 'hostKey'), `host.test ssh-ed25519 ${HOST_KEY} comment`],
  'named outputs': [(text) => parseNamedOutputs(bytes(text)), 'a=1\nb<<END\nx\nEND\n'],
};

/** JavaScript's own errors, and a library's, mean that the reader met something that it did not foresee. */
async function expectValueOrRefusal(read) {
  const error = await (async () => void (await read()))().catch((thrown) => thrown);
  expect(error?.constructor.name ?? 'none', error?.stack).not.toMatch(
    /^(Type|Range|Syntax|Reference|URI|YAML\w*|Zod)Error$/,
  );
  expect(Object.keys(Object.prototype)).toEqual([]);
}

test.each(Object.entries(READERS))('damaged %s are read or refused, never tripped over', async (_, [read, example]) => {
  expect(await read(example)).toBeDefined();
  await fc.assert(
    fc.asyncProperty(damaged(example), (text) => expectValueOrRefusal(() => read(text))),
    RUNS,
  );
});

describe('JSON', () => {
  const outcomeOf = (parse, text) => {
    try {
      return parse(text);
    } catch (error) {
      return error.name === 'LimitExceededError' ? 'SyntaxError' : error.name;
    }
  };

  test('without long integers it is read exactly as JSON.parse reads it', () => {
    const texts = damaged('{"a\\"":[1,-2.5e3,"1234567890123456789\\\\",{"b":null}]}').filter(
      (text) => !/9{16}|^\uFEFF/.test(text) && /"1234567890123456789\\/.test(text),
    );
    const agrees = (text) => void expect(outcomeOf(parseJsonExactly, text)).toEqual(outcomeOf(JSON.parse, text));
    fc.assert(fc.property(texts, agrees), RUNS);
  });

  test('no integer is rounded, whatever text stands before it', () => {
    const isKept = (text, integer) => {
      const [before, number] = parseJsonExactly(`[${JSON.stringify(text)},${integer}]`);
      expect([before, String(number)]).toEqual([text, String(integer)]);
    };
    fc.assert(fc.property(splinter, fc.bigInt(), isKept), RUNS);
  });
});

test('any bytes are decoded or refused, and text survives each encoding that editors save', async () => {
  const decode = (content) => decodeText(content, 'a.txt');
  await fc.assert(
    fc.asyncProperty(fc.uint8Array(), (content) => expectValueOrRefusal(() => decode(content))),
    RUNS,
  );
  const survives = (text) => {
    const wide = () => Buffer.from(`\uFEFF${text}`, 'utf16le');
    expect([bytes(text), bytes(`\uFEFF${text}`), wide(), wide().swap16()].map(decode)).toEqual(Array(4).fill(text));
  };
  fc.assert(fc.property(fc.string({ unit: 'grapheme' }), survives), RUNS);
});
