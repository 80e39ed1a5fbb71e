import { describe, expect, test } from 'vitest';
import { run } from '../run-flow.fixture.ts';

const task = (name, more = '') => `self.task('REST', { name: '${name}', ${more} })`;
const slow = task('slow', 'takes: 10000');
const leak = task('leak');

describe.each([false, true])('rolling over at every step: %s', (rollOver) => {
  test.each([
    ['catch', `try { await ${slow} } catch (error) { await ${leak} }`],
    ['catch without a binding', `try { await ${slow} } catch { await ${leak} }`],
    ['catch with a pattern', `try { await ${slow} } catch ({ message }) { await ${leak} }`],
    ['.catch()', `await ${slow}.catch(() => ${leak})`],
    ['.then() with two handlers', `await ${slow}.then(null, () => ${leak})`],
    ['allSettled', `await Promise.allSettled([${slow}, ${task('quick')}])`],
    ['any', `await Promise.any([${slow}])`],
    ['race', `await Promise.race([${slow}, self.sleep('1h')])`],
    ['an endless retry loop', `for (;;) { try { await ${slow} } catch {} }`],
    [
      'a finally that continues',
      `for (;;) { try { await ${slow} } finally { if (!input.went) { input.went = 1; continue } } }`,
    ],
    ['a catch made by eval', `await (0, eval)('(async (f) => { try { await f() } catch {} })')(() => ${slow})`],
    ['a promise of its own', `await new Promise((resolve) => { ${slow}.then(resolve) })`],
    ['a promise on setTimeout', 'await new Promise((resolve) => setTimeout(resolve, 1e9))'],
    ['a promise returned from a function', `await (async () => ${slow})()`],
    ['waitFor', `await self.waitFor([self.startTask('REST', { takes: 1e4 })], { returnWhen: 'allEnded' })`],
    [
      'an async generator',
      `for await (const _ of (async function* () { try { yield ${slow} } catch { yield 1 } })()) {}`,
    ],
  ])('a cancel passes through %s, and finally runs', async (_, code) => {
    const body = `try { ${code}; await ${leak} } finally { await ${task('clean')} }`;
    const result = await run(body, { cancelAt: 500, rollOver });

    expect(result.status).toBe('ENDED_CANCELLED');
    expect(result.tasks).not.toContain('leak');
    expect(result.tasks.at(-1)).toBe('clean');
    expect(result.elapsed).toBeLessThan(1000);
  });

  test('the finally blocks of all branches run to their end', async () => {
    const branch = (name, takes) =>
      `(async () => { try { await ${slow} } finally { await ${task(name, `takes: ${takes}`)}; self.log('${name}') } })()`;
    const result = await run(`await Promise.all([${branch('a', 5)}, ${branch('b', 900)}])`, { cancelAt: 50, rollOver });

    expect(result).toMatchObject({ status: 'ENDED_CANCELLED', logs: ['a', 'b'], stopped: ['slow', 'slow'] });
  });

  test('the loser of a race is stopped and cleans up before the flow ends', async () => {
    const loser = `${slow}.finally(() => ${task('clean')})`;
    const result = await run(`return Promise.race([${loser}, self.sleep('1s').then(() => 'timer')])`, { rollOver });

    expect(result).toMatchObject({ status: 'ENDED_SUCCESS', output: 'timer', stopped: ['slow'] });
    expect(result.tasks).toEqual(['slow', 'clean']);
  });
});

test.each([
  ["self.success('done')", 'ENDED_SUCCESS'],
  ["self.fail('done')", 'ENDED_ERROR'],
  ["self.cancel('done')", 'ENDED_CANCELLED'],
  ["throw new sw.ExecutionSuccess('done')", 'ENDED_SUCCESS'],
  ["throw new sw.ExecutionError('done')", 'ENDED_ERROR'],
])('%s ends now, unseen by catch', async (ending, status) => {
  const result = await run(`try { ${ending} } catch { await ${leak} } finally { await ${task('clean')} } return 1`);

  expect(result).toMatchObject({ status, message: 'done', output: null, tasks: ['clean'] });
});

test('branches that begin after self.fail start nothing', async () => {
  const result = await run(
    `await Promise.all([1, 2].map(async (n) => { if (n === 1) self.fail('no'); await ${leak} }))`,
  );

  expect(result).toMatchObject({ status: 'ENDED_ERROR', tasks: [] });
});

test('the loser of a race within a finally block does not hold up the end', async () => {
  const cleanup = `await Promise.race([${task('clean')}, self.sleep('1h'), ${task('loser', 'takes: 1e6')}])`;
  const result = await run(`try { await ${slow} } finally { ${cleanup} }`, { cancelAt: 5 });

  expect(result).toMatchObject({ status: 'ENDED_CANCELLED', elapsed: 6, stopped: ['slow', 'loser'] });
});

test('a finally block cannot change the outcome of a cancel', async () => {
  const returning = await run(`try { await ${slow} } finally { return 'fine' }`, { cancelAt: 5 });
  const throwing = await run(`try { await ${slow} } finally { throw new Error('oops') }`, { cancelAt: 5 });

  expect(returning).toMatchObject({ status: 'ENDED_CANCELLED', output: null });
  expect(throwing).toMatchObject({ status: 'ENDED_CANCELLED', logs: ['While the execution was ending: Error: oops'] });
});

test('a record write that was not awaited still happens', async () => {
  const result = await run(`system.setting('x').save({ value: 1 })`);

  expect(result.calls[0]).toBe('record.save');
});

test('a flow that could only wait for ever ends in error', async () => {
  const result = await run(`try { await new Promise(() => {}) } finally { await ${task('clean')} }`);

  expect(result).toMatchObject({ error: { message: expect.stringContaining('nothing is left') }, tasks: ['clean'] });
});

test('an interval does not keep a finished flow alive', async () => {
  const result = await run(`let n = 0; setInterval(() => n++, 100); await self.sleep('550ms'); return n`);

  expect(result).toMatchObject({ output: 5, elapsed: 550 });
});

test('an error in a timer callback ends the flow', async () => {
  const result = await run(`setTimeout(() => { throw new Error('late') }, 5); await self.sleep('1d')`);

  expect(result).toMatchObject({ error: { message: 'late' }, elapsed: 5 });
});
