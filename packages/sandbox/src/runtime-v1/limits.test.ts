import { expect, test } from 'vitest';
import { run } from '../run-flow.fixture.ts';

const failureOf = (body) =>
  run(body).then(
    ({ error }) => error,
    (error) => error,
  );

/** Filled in small pieces alone, the memory can outlast the time for computing on a busy machine. */
const NEARLY_FULL = 'const all = [new ArrayBuffer(112 * 2 ** 20)];';

test.each([
  ['try { for (;;) {} } catch {}', /2 s of computing/],
  ['const items = Array(1e6).fill(1); for (;;) JSON.stringify(items)', /2 s of computing/],
  ['for (;;) await 0', /2 s of computing/],
  [`return /^(a+)+$/.test('${'a'.repeat(40)}b')`, /2 s of computing/],
  ["for (;;) try { new Date().toLocaleString('de') } catch {}", /2 s of computing/],
  ['const f = (n) => f(n + 1) + 1; return f(0)', /limit of the call stack/],
  ["return JSON.parse('['.repeat(1e6))", /limit of the call stack/],
  [`${NEARLY_FULL} for (;;) try { all.push('x'.repeat(1e6) + all.length) } catch {}`, /128 MB/],
  [`await self.sleep('1s'); ${NEARLY_FULL} for (;;) all.push(new Array(1e4).fill(all.length))`, /128 MB/],
  ["return 'x'.repeat(17 * 2 ** 20)", /output is larger than the limit of 16 MB/],
  ["await self.task('REST', { text: 'é'.repeat(9 * 2 ** 20) })", /limit of 16 MB/],
  ['let deep = 1; for (let i = 0; i < 201; i++) deep = [deep]; return deep', /limit of 200 levels/],
])('%s names the limit', async (body, message) => {
  expect(await failureOf(body)).toMatchObject({ name: 'LimitExceededError', message: expect.stringMatching(message) });
});

test('a value just inside the limits passes', async () => {
  const result = await run(
    "let deep = 'x'.repeat(15 * 2 ** 20); for (let i = 0; i < 200; i++) deep = [deep]; return deep",
  );

  expect(result.status).toBe('ENDED_SUCCESS');
});

test('so does memory just inside its limit', async () => {
  expect((await run(`${NEARLY_FULL} return all.length`)).status).toBe('ENDED_SUCCESS');
});

test('commands past the window wait their turn', async () => {
  const result = await run(`await Promise.all(Array.from({ length: 1200 }, () => self.task('REST', { takes: 10 })))`);

  expect(result).toMatchObject({ status: 'ENDED_SUCCESS', elapsed: 30 });
});

test('the log stops at its limit, and says so', async () => {
  const result = await run("for (let i = 0; i < 600; i++) { self.log('x'.repeat(60_000)); await self.sleep('1ms') }");

  expect(result.logs).toHaveLength(561);
  expect(result.logs.at(-1)).toMatch(/reached its limit/);
});
