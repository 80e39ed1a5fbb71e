import { expect, test } from 'vitest';
import { run } from '../run-flow.fixture.ts';

test.each([
  ['new Date().toISOString()', '2030-01-01T00:00:00.000Z'],
  ["new URL('../b?x=é', 'https://bücher.example/a/').href", 'https://xn--bcher-kva.example/b?x=%C3%A9'],
  ["new TextDecoder().decode(new TextEncoder().encode('é😀'))", 'é😀'],
  ["atob(btoa('hi'))", 'hi'],
  ['structuredClone(new Map([[1, new Date(5)]])).get(1).getTime()', 5],
  ['/^[0-9a-f-]{14}4[0-9a-f-]{21}$/.test(crypto.randomUUID())', true],
  ["(await crypto.subtle.digest('SHA-256', new Uint8Array())).byteLength", 32],
  ["new Intl.NumberFormat('de-DE', { style: 'currency', currency: 'EUR' }).format(1234.5)", '1.234,50\u00a0€'],
  ["new Intl.DateTimeFormat('en-GB', { timeZone: 'Asia/Tokyo', timeStyle: 'short' }).format()", '09:00'],
  ['Intl.DateTimeFormat().resolvedOptions().timeZone', 'UTC'],
  ['new Date().toLocaleString()', '1/1/2030, 12:00:00 AM'],
  ["new Date(0).toLocaleDateString('fr', { month: 'long' })", 'janvier'],
  ['[(1234567.891).toLocaleString(), NaN.toLocaleString()]', ['1,234,567.891', 'NaN']],
  ['(2n ** 64n).toLocaleString()', '18,446,744,073,709,551,616'],
  ["['z', 'ä', 'a'].sort((a, b) => a.localeCompare(b, 'de'))", ['a', 'ä', 'z']],
  ['[1000, 2000].map(new Intl.NumberFormat().format)', ['1,000', '2,000']],
  [
    "(() => { try { new Intl.DateTimeFormat('en', { timeZone: 'Mars' }) } catch (e) { return e instanceof RangeError } })()",
    true,
  ],
  ['[typeof process, typeof fetch, typeof require, typeof __host]', Array(4).fill('undefined')],
  ["self.constructor.constructor('return typeof process')()", 'undefined'],
  ['[(async () => {})() instanceof Promise, new Promise(() => {}) instanceof Promise]', [true, true]],
  ['await new (class extends Promise {})((resolve) => resolve(1)).then((n) => n + 1)', 2],
  ['(await Promise.allSettled([1, Promise.reject(2)])).map((r) => r.status)', ['fulfilled', 'rejected']],
  ['await Promise.any([Promise.reject(1), 2])', 2],
  ['({ big: 2n ** 64n, text: "\\0\\ud800" })', { big: '18446744073709551616', text: '\0\ud800' }],
  ['sw.z.object({ n: sw.z.number().default(2) }).parse({})', { n: 2 }],
])('%s', async (expression, expected) => {
  const { output, error } = await run(`export default async ({ self }) => (${expression});
    import * as sw from 'stepwell/flow';`);

  expect(error).toBeUndefined();
  expect(output).toEqual(expected);
});

test('random numbers follow from the key, also across a roll-over, and never repeat', async () => {
  const body = `const all = []; for (let i = 0; i < 40; i++) {
    all.push(Math.random(), crypto.randomUUID()); if (i % 10 === 0) await self.sleep('1s') } return all`;
  const [first, rolled, other] = [await run(body), await run(body, { rollOver: true }), await run(body, { key: '01' })];

  expect(rolled.output).toEqual(first.output);
  expect(new Set([...first.output, ...other.output]).size).toBe(160);
});

test.each([
  ["await fetch('http://example.test')", /fetch is not available in a flow.*REST task/],
  ['process.env.HOME', /process is not available in a flow.*SCRIPT/],
  ['await self.sleep(5)', /needs a unit: write '5s'/],
  ["await self.task('REST', {}, { retries: 3 })", /no option "retries"/],
  ["await self.sleepUntil('tomorrow')", /takes a Date/],
])('%s says what to do instead', async (body, message) => {
  expect((await run(`return ${body}`)).error.message).toMatch(message);
});

test('timers fire in order, and the clock shows their time', async () => {
  const result = await run(`const start = Date.now();
    const mark = (name) => self.log(name, Date.now() - start);
    clearTimeout(setTimeout(mark, 5, 'cleared'));
    setTimeout(mark, 20, 'second'); setTimeout(mark, 10, 'first');
    await self.sleepUntil('2030-01-31T00:00:00Z'); mark('slept')`);

  expect(result.logs).toEqual(['first 10', 'second 20', 'slept 2592000000']);
});

test('logs show values as people expect', async () => {
  const result = await run(
    `console.log('%s of %d', 'one', 2, { a: new Set([1]) }, new Error('x')); self.log('a%20b', 1)`,
  );

  expect(result.logs).toEqual(['one of 2 {"a":[1]} Error: x', 'a%20b 1']);
});

test('a returned object is laid over setOutput, which also survives a failure', async () => {
  expect((await run("self.setOutput('a', 1); self.setOutput('b', 1); return { b: 2 }")).output).toEqual({ a: 1, b: 2 });
  expect((await run("self.setOutput('a', 1); throw new Error()")).output).toEqual({ a: 1 });
});

test('an unhandled error has the lines of the source and its chain of causes', async () => {
  const { error } = await run(`interface Unused { a: 1 }
    async function step(): Promise<void> {
      await self.task('REST', { fails: 'boom' });
    }
    try { await step() } catch (cause) {
      if (cause instanceof sw.DependencyFailedError && cause.cause instanceof sw.StepwellError)
        throw new TypeError('wrapped', { cause });
    }`);

  expect(error.stack).toMatch(/^TypeError: wrapped\n {4}at flows\/test.ts:9:\d+$/);
  expect(error.cause.stack).toMatch(
    /Task REST failed: boom\n {4}at step \(flows\/test.ts:5:\d+\)\n {4}at flows\/test.ts:7/,
  );
  expect(error.cause.cause).toMatchObject({ name: 'TaskError', message: 'boom' });
});

test.each([
  ['allSucceeded', 'DependencyFailedError at 20'],
  ['allEnded', '3 at 30'],
  ['firstEnded', '1 at 10'],
])('waitFor %s', async (returnWhen, expected) => {
  const result = await run(`const start = Date.now();
    const handles = [{ takes: 10 }, { takes: 20, fails: 'x' }, { takes: 30 }].map((i) => self.startTask('REST', i));
    const ended = await self.waitFor(handles, { returnWhen: '${returnWhen}' }).then((all) => all.length, (e) => e.name);
    return ended + ' at ' + (Date.now() - start)`);

  expect(result.output).toBe(expected);
});

test('a wait that runs out leaves the child running', async () => {
  const result = await run(`const child = self.startTask('REST', { takes: 5000 });
    const error = await self.waitFor([child], { timeout: '1s' }).catch((e) => e);
    return [error instanceof sw.DependencyTimeoutError, error instanceof sw.TimeoutExceededError, await child.wait()]`);

  expect(result.output).toEqual([true, true, { takes: 5000 }]);
});
