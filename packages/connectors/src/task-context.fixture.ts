import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { parseInput, ResourceNotFoundError } from '@stepwell/model';

/** A task context in memory. `logs`, `stored`, `secrets`, `knownHosts` and `abort` are for the test. */
export function mockContext(overrides = {}) {
  const controller = new AbortController();
  const stored = new Map();
  const knownHosts = overrides.knownHosts ?? new Map();
  const describe = (name) => ({ name, size: stored.get(name).bytes.length, contentType: stored.get(name).contentType });
  const context = {
    executionId: randomUUID(),
    attempt: 1,
    signal: controller.signal,
    state: null,
    resumed: false,
    network: {
      protectedEndpoints: [],
      assertHostAllowed() {},
      async rememberHostKey({ host, port }, key) {
        const name = `${host}:${port}`;
        if (!knownHosts.has(name)) knownHosts.set(name, key);
        return knownHosts.get(name);
      },
    },
    knownHosts,
    logs: [],
    secrets: [],
    stored,
    abort: (reason) => controller.abort(reason),
    log: (level, message) => context.logs.push({ level, message }),
    addSecret: (value) => context.secrets.push(value),
    async saveState(state) {
      context.state = structuredClone(state);
    },
    files: {
      async read(name) {
        if (!stored.has(name)) throw new ResourceNotFoundError(`There is no file named "${name}"`);
        return { ...describe(name), content: Readable.from([stored.get(name).bytes]) };
      },
      async write(content, { name = `output-${stored.size}`, contentType = 'application/octet-stream' } = {}) {
        stored.set(name, { bytes: await buffer(content), contentType });
        return describe(name);
      },
      list: async (prefix) => [...stored.keys()].filter((name) => name.startsWith(prefix)).map(describe),
    },
    ...overrides,
  };
  return context;
}

/** Validates, runs and checks the output, as the engine does. */
export async function runTask(task, input, context = mockContext()) {
  return task.output.parse(await task.run(parseInput(task.input, input, `${task.type} input`), context));
}
