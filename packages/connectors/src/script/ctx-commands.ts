import { createWriteStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import {
  assertValueLimits,
  type Fields,
  InvalidInputError,
  LOG_LEVELS,
  mergeDeeply,
  parseDuration,
  parseJsonExactly,
  suggestion,
  type TaskContext,
  TaskError,
} from '@stepwell/model';

/** One use of `ctx`. Options stand before the other words, so a value is never taken for one. */
export interface CtxRequest {
  command: string;
  options: string[];
  words: string[];
  cwd: string;
}

/** What `ctx` works on. */
export interface CtxState {
  context: TaskContext;
  inputs: Fields;
  outputs: Fields;
  /** Ends the script and fails the task. It never settles, so the script cannot go on meanwhile. */
  fail(error: TaskError): Promise<never>;
}

interface Command {
  usage: string;
  /** The least and the most. */
  words: [number, number];
  /** Gives what is to be printed. */
  run(request: CtxRequest, state: CtxState): string | undefined | Promise<string | undefined>;
}

const COMMANDS: Record<string, Command> = {
  log: {
    usage: 'log [--stdin] [debug|info|warn|error] MESSAGE...',
    words: [1, Infinity],
    run({ words }, { context }) {
      const level = words.length > 1 ? LOG_LEVELS.find((name) => name === words[0]) : undefined;
      return void context.log(level ?? 'info', words.slice(level ? 1 : 0).join(' '));
    },
  },
  input: {
    usage: 'input [--json] [NAME]',
    words: [0, 1],
    run({ words: [path = ''], options }, { inputs }) {
      let value: unknown = inputs;
      for (const key of path.match(/[^.[\]]+/g) ?? []) {
        const fields: Fields = typeof value === 'object' ? { ...value } : {};
        if (!Object.hasOwn(fields, key)) {
          throw new InvalidInputError(`There is no input "${path}"${suggestion(key, Object.keys(fields))}`);
        }
        value = fields[key];
      }
      return typeof value === 'string' && !options.includes('--json') ? value : JSON.stringify(value);
    },
  },
  output: {
    usage: 'output [--json] [--stdin] NAME VALUE',
    words: [2, 2],
    run({ words: [path = '', text = ''], options }, state) {
      const value: unknown = options.includes('--json') ? parseJsonExactly(text) : text;
      const nested = path.split('.').reduceRight((inner, key) => ({ [key]: inner }), value);
      const outputs = mergeDeeply(state.outputs, nested as Fields);
      assertValueLimits(outputs, 'The output');
      state.outputs = outputs;
      return undefined;
    },
  },
  fetch: {
    usage: 'fetch FILE [PATH]',
    words: [1, 2],
    async run({ words: [name = '', path = basename(name)], cwd }, { context }) {
      const { content } = await context.files.read(name);
      await pipeline(content, createWriteStream(resolve(cwd, path)), { signal: context.signal });
      return resolve(cwd, path);
    },
  },
  store: {
    usage: 'store PATH [FILE]',
    words: [1, 2],
    async run({ words: [path = '', name], cwd }, { context }) {
      const content = (await open(resolve(cwd, path))).createReadStream();
      return (await context.files.write(content, { name }).finally(() => content.destroy())).name;
    },
  },
  retry: {
    usage: 'retry MESSAGE [DURATION]',
    words: [1, 2],
    run({ words: [message = '', after] }, { fail }) {
      const retryAfterMs = after === undefined ? undefined : parseDuration(after, 'The wait');
      return fail(new TaskError(message, { code: 'RETRY_REQUESTED', retryable: true, retryAfterMs }));
    },
  },
  abort: {
    usage: 'abort MESSAGE...',
    words: [1, Infinity],
    run: ({ words }, { fail }) => fail(new TaskError(words.join(' '), { code: 'ABORTED' })),
  },
  help: { usage: 'help', words: [0, Infinity], run: () => usageOfAll() },
};

export async function runCtxCommand(request: CtxRequest, state: CtxState): Promise<string | undefined> {
  const command = Object.hasOwn(COMMANDS, request.command) ? COMMANDS[request.command] : undefined;
  if (!command) {
    const hint = suggestion(request.command, Object.keys(COMMANDS));
    throw new InvalidInputError(`${usageOfAll()}\nThere is no command "${request.command}"${hint}`);
  }
  const [least, most] = command.words;
  const { words, options } = request;
  if (words.length < least || words.length > most || options.some((option) => !command.usage.includes(`[${option}]`))) {
    throw new InvalidInputError(`Usage: ctx ${command.usage}`);
  }
  return command.run(request, state);
}

function usageOfAll(): string {
  return ['Usage:', ...Object.values(COMMANDS).map(({ usage }) => `  ctx ${usage}`)].join('\n');
}
