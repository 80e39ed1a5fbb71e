import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { elaborated, stackFiles } from './stack.fixture.ts';

const hooked = (hook) => stackFiles({ a: { entry: { hooks: [{ file: 'hook', ...hook }] } } }, {}, { hook: '' });
const included = (fields) => stackFiles({}, { extensions: { include: ['p.yaml'] } }, { 'p.yaml': stringify(fields) });

test.each([
  [stackFiles({}, { templates: { files: ['*.template'] } }), /^hub.yaml:6: templates.files has no effect in a stack/],
  [stackFiles({}, { lifecycle: { options: { random: 1 } } }), /^hub.yaml:6: lifecycle.options has no effect/],
  [stackFiles({}, { outputs: [{ name: 'a', value: 1, fromTfVar: 'b' }] }), /^hub.yaml:8: fromTfVar has no effect/],
  [
    stackFiles({ a: { extensions: { init: ['x'] } } }),
    /^a\/hub-component.yaml:3: extensions.init has no effect in a c/,
  ],
  [stackFiles({ a: { lifecycle: { optional: ['a'] } } }), /^a\/hub-component.yaml:3: lifecycle.optional has no effect/],
  [included({ requires: ['aws'] }), /^p.yaml:1: requires has no effect in a parameter file/],
  [
    stackFiles({}, { parameters: [{ name: 'db', fromEnv: 'DB', parameters: [{ name: 'port', value: 1 }] }] }),
    /^hub.yaml:7: fromEnv has no effect on a group of parameters/,
  ],
  [hooked({ triggers: ['pre-deplyo'] }), /^hub.yaml:9: The hook hook never runs/],
  [hooked({ triggers: ['pre-*'], error: 'ignored' }), /^hub.yaml:12: Only "error: ignore" has an effect/],
])('a field that has no effect where it stands gets a warning %#', (files, warning) => {
  expect(elaborated(files).warnings).toEqual([expect.stringMatching(warning)]);
});
