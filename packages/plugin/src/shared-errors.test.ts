import { expect, test, vi } from 'vitest';

const ours = await import('./index.ts');
const { StepwellError } = await import('@stepwell/model');
vi.resetModules();
const theirs = await import('./index.ts');

test('each exported error is an instance of its class in another copy', () => {
  const names = Object.keys(ours).filter((name) => ours[name].prototype instanceof Error);

  expect(theirs.TaskError).not.toBe(ours.TaskError);
  expect(names).toContain('Shutdown');
  expect(names.filter((name) => !(new theirs[name]('x', { code: 'X' }) instanceof ours[name]))).toEqual([]);
});

test('the family tree holds across copies, and nothing else is taken for an instance', () => {
  class Own extends theirs.RecoverableError {}
  const candidates = [new Own('x'), new theirs.NonRecoverableError('x'), new theirs.InvalidInputError('x'), null, 'x'];
  const instancesOf = (errorClass) => candidates.map((candidate) => candidate instanceof errorClass);

  expect(instancesOf(StepwellError)).toEqual([true, true, true, false, false]);
  expect(instancesOf(ours.TaskError)).toEqual([true, true, false, false, false]);
  expect(instancesOf(ours.RecoverableError)).toEqual([true, false, false, false, false]);
  expect(new theirs.RecoverableError('x') instanceof Own).toBe(false);
});
