import { expect, test } from 'vitest';
import { failedSteps, framesOf, sectionsOf } from './failure.ts';

const error = (message, frames, more = {}) => ({
  name: 'Error',
  message,
  stack: [`Error: ${message}`, ...frames.map((frame) => `    at ${frame}`)].join('\n'),
  ...more,
});

test('frames are read whatever their paths hold, and not from a message that quotes some', () => {
  const frames = framesOf(error('x\n    at other.js:1:1', ['call (flows/a (old).ts:3:7)', 'flows/b (new).ts:9:1']));

  expect(frames).toMatchObject([
    { file: 'flows/a (old).ts', line: 3 },
    { file: 'flows/b (new).ts', line: 9 },
  ]);
});

test('a failed task shows the lines that it came up through, each in the source of its own flow', () => {
  const task = { id: 'task', error: error('refused', []) };
  const child = error('task failed', ['child.ts:2:1'], { executionId: 'task', cause: task.error });
  const top = { id: 'top', error: error('child failed', ['top.ts:5:1'], { executionId: 'child', cause: child }) };

  expect(failedSteps(top.error)).toEqual(['child', 'task']);
  expect(sectionsOf(task, top)).toMatchObject([
    {
      frames: [
        { owner: 'child', line: 2 },
        { owner: 'top', line: 5 },
      ],
    },
  ]);
  expect(sectionsOf({ ...task, id: 'caught' }, top)).toMatchObject([{ frames: [] }]);
});
