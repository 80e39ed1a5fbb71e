import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomProgram } from '../../../../test/support/random-programs.ts';
import { run } from '../run-flow.fixture.ts';

const TASKS = `const ok = (name) => self.task('REST', { name, takes: 3 }).then(() => name);
  const bad = (name) => self.task('REST', { name, fails: name });
  const never = () => self.task('REST', { name: 'never', takes: 1e9 });`;

test('random programs do the same when they roll over at every step, also when cancelled at any time', async () => {
  const property = fc.asyncProperty(
    randomProgram,
    fc.option(fc.nat(30), { nil: Infinity }),
    async (program, cancelAt) => {
      const plain = await run(`${TASKS}\n${program}`, { cancelAt });

      expect(plain.elapsed).toBeLessThan(1e9);
      expect(await run(`${TASKS}\n${program}`, { cancelAt, rollOver: true })).toEqual(plain);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});
