import { expect, test } from 'vitest';
import { readVariables } from './saved-variables.ts';

const read = (text) => Object.fromEntries(readVariables(text, '.env'));

test.each([
  ['   \nA=1\n\t\n  # B=2\nC=3', { A: '1', C: '3' }],
  ['export A = one two  # a note\nB=\nC= # none\n', { A: 'one two', B: '', C: '' }],
  ['A=pass#word\nB=x=y\nC=#fff', { A: 'pass#word', B: 'x=y', C: '#fff' }],
  ['A="one # \\"two\\"\\nthree" # a note\nB=\'C:\\new\'', { A: 'one # "two"\nthree', B: 'C:\\new' }],
  ['A="one\ntwo"\nB=1\nB=2', { A: 'one\ntwo', B: '2' }],
])('%j holds %j', (text, variables) => {
  expect(read(text)).toEqual(variables);
});

test.each([
  ['A=1\n\nB: hunter2', '.env:3: This line must be NAME=VALUE'],
  ['A="hunter2\nB=2', '.env:1: The quotes of A must be straight ones'],
  ['\nA=“hunter2”', '.env:2: The quotes of A must be straight ones'],
])('%j is refused at its line, and not repeated', (text, message) => {
  expect(() => read(text)).toThrow(message);
  expect(() => read(text)).not.toThrow('hunter2');
});
