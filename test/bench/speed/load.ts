import { isDeepStrictEqual } from 'node:util';
import { request } from 'undici';

const step = (method) => `(await self.task('REST', { url: input.mock + '/inc?n=' + n, method: '${method}' })).json.n`;

function stepFlows(method, suffix) {
  const sequence = (count) => ({
    calls: count,
    result: count,
    body: `let n = 0; while (n < ${count}) n = ${step(method)}; return { n };`,
  });
  const all = `Promise.all(Array.from({ length: 100 }, async (_, n) => ${step(method)}))`;
  return {
    [`steps3${suffix}`]: sequence(3),
    [`steps40${suffix}`]: sequence(40),
    [`fanout100${suffix}`]: { calls: 100, result: 5050, body: `return { n: (await ${all}).reduce((a, b) => a + b) };` },
  };
}

export const FLOWS = {
  echo: { calls: 0, body: 'return input;' },
  ...stepFlows('GET', ''),
  ...stepFlows('POST', '-post'),
};

/** Saves each flow with a webhook whose role has no more than it needs. */
export async function installFlows(server) {
  const permissions = [
    { type: 'flow', operation: 'read' },
    { type: 'execution', operation: 'create' },
  ];
  await server.call('PUT', '/role/bench', { permissions });
  for (const [flow, { body }] of Object.entries(FLOWS)) {
    await server.call('PUT', `/flow/${flow}`, {
      script: `export default async function ({ self, input }) { ${body} }`,
    });
    await server.call('PUT', `/webhook/${flow}`, {
      flow,
      auth: { type: 'none' },
      input: 'body',
      rateLimit: null,
      roles: ['bench'],
    });
  }
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Calls one target. Every reply is checked, and so is the number of calls that reach the mock. */
export class Load {
  #serial = 0;

  constructor(urlOf, mock) {
    this.urlOf = urlOf;
    this.mock = mock;
  }

  async once(flow) {
    const input = { id: ++this.#serial, mock: this.mock };
    const start = performance.now();
    const headers = { 'content-type': 'application/json' };
    const output = await (
      await request(this.urlOf(flow), { method: 'POST', headers, body: JSON.stringify(input) })
    ).body.json();
    const expected = flow === 'echo' ? input : { n: FLOWS[flow].result };
    if (!isDeepStrictEqual(output, expected)) throw new Error(`${flow} gave ${JSON.stringify(output)}`);
    return performance.now() - start;
  }

  /** The median of one caller's milliseconds, after a warm-up. */
  async latency(flow, seconds = 10) {
    await this.#phase(flow, { seconds: 0.3 * seconds, runs: 200 });
    return median(await this.#phase(flow, { seconds, runs: 200 }));
  }

  async runsPerSecond(flow, seconds = 10) {
    const start = performance.now();
    return (await this.#phase(flow, { seconds, callers: 16 })).length / ((performance.now() - start) / 1000);
  }

  async #phase(flow, { seconds, runs = Infinity, callers = 1 }) {
    const hits = async () => (await (await request(`${this.mock}/hits`)).body.json()).n;
    const [before, end, times] = [await hits(), performance.now() + 1000 * seconds, []];
    const caller = async () => {
      do times.push(await this.once(flow));
      while (times.length < runs && performance.now() < end);
    };
    await Promise.all(Array.from({ length: callers }, caller));
    const calls = (await hits()) - before;
    if (calls !== times.length * FLOWS[flow].calls)
      throw new Error(`${times.length} runs of ${flow} made ${calls} calls`);
    return times;
  }
}
