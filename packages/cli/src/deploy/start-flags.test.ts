import { Command } from 'commander';
import { expect, test } from 'vitest';
import { withDeployFlags } from '../commands/deploy.ts';
import { startFields } from './start-flags.ts';

function flagsOf(...words) {
  const command = new Command().exitOverride().configureOutput({ writeErr() {} });
  return withDeployFlags(command).parse(words, { from: 'user' }).opts();
}

test.each([
  [[], {}],
  [['--queue'], { whenBusy: 'queue' }],
  [['--no-queue', '-m', 'now'], { whenBusy: 'refuse', comment: 'now' }],
  [['--force'], { whenBusy: 'force' }],
])('%j asks for %j, and leaves the rest to the action', (words, fields) => {
  expect(startFields(flagsOf(...words))).toEqual(fields);
});

test.each(['--queue', '--no-queue'])('--force does not go with %s', (flag) => {
  expect(() => flagsOf('--force', flag)).toThrow('cannot be used with');
});

test('--output takes the name of a format for no file', () => {
  expect(() => flagsOf('--output', 'JSON')).toThrow('give -o json, and for a file of that name ./JSON');
  expect(flagsOf('--output', './json').output).toBe('./json');
});
