import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import {
  type LogLevel,
  parseInput,
  ResourceNotFoundError,
  type StoredFile,
  type TaskContext,
  type TaskFiles,
  type TaskType,
} from '@stepwell/model';
import type { z } from 'zod';

export interface MockContext extends TaskContext {
  logs: { level: LogLevel; message: string }[];
  /** The values that the task asked to have masked. */
  secrets: string[];
  /** The file records, by name. */
  stored: Map<string, { bytes: Buffer; contentType?: string }>;
  /** Aborts `signal`, as a cancel does; with a `Shutdown` as the reason, as a stopping worker does. */
  abort(reason?: unknown): void;
}

/** A task's context in memory. Saved state stays in `state`, so a second run with the same context is like a retry. */
export function mockContext(overrides: Partial<MockContext> = {}): MockContext {
  const controller = new AbortController();
  const { stored = new Map() } = overrides;
  const context: MockContext = {
    executionId: randomUUID(),
    attempt: 1,
    signal: controller.signal,
    state: null,
    resumed: false,
    files: filesIn(stored),
    logs: [],
    secrets: [],
    stored,
    abort: (reason) => controller.abort(reason),
    log: (level, message) => context.logs.push({ level, message }),
    addSecret: (value) => context.secrets.push(value),
    async saveState(state) {
      context.state = JSON.parse(JSON.stringify(state));
    },
    ...overrides,
    // A plugin's test knows only the public part of it.
    network: {
      protectedEndpoints: [],
      assertHostAllowed() {},
      rememberHostKey: async (_endpoint, key) => key,
      ...overrides.network,
    },
  };
  return context;
}

/** Validates the input, runs one attempt and checks the output, as a worker does. */
export async function runTask<Input extends z.ZodType, Output extends z.ZodType>(
  task: TaskType<Input, Output>,
  input: z.input<Input>,
  context: TaskContext = mockContext(),
): Promise<z.output<Output>> {
  return task.output.parse(await task.run(parseInput(task.input, input, `${task.type} input`), context));
}

function filesIn(stored: MockContext['stored']): TaskFiles {
  function find(name: string) {
    const file = stored.get(name);
    if (!file) throw new ResourceNotFoundError(`There is no file named "${name}"`);
    return file;
  }
  function describe(name: string): StoredFile {
    const { bytes, contentType = 'application/octet-stream' } = find(name);
    return { name, size: bytes.length, contentType };
  }
  return {
    read: async (name) => ({ ...describe(name), content: Readable.from([find(name).bytes]) }),
    async write(content, { name = `output-${stored.size}`, contentType = 'application/octet-stream' } = {}) {
      stored.set(name, { bytes: await buffer(content), contentType });
      return describe(name);
    },
    list: async (prefix) => [...stored.keys()].filter((name) => name.startsWith(prefix)).map(describe),
  };
}
