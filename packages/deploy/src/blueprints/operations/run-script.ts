import { deflateSync } from 'node:zlib';
import {
  type Fields,
  isPlainObject,
  type LogLevel,
  parseJsonExactly,
  type TaskContext,
  TaskError,
} from '@stepwell/model';
import { z } from 'zod';
import type { TaskAdapter } from '../../readers/reader.ts';
import type { FileFields } from '../../readers/upload.ts';
import init from './python/__init__.py?raw';
import client from './python/client.py?raw';
import command from './python/command.py?raw';
import context from './python/context.py?raw';
import exceptions from './python/exceptions.py?raw';
import launch from './python/launch.py?raw';
import rendering from './python/rendering.py?raw';
import start from './python/start.py?raw';
import state from './python/state.py?raw';

const MODULES = { __init__: init, client, command, context, exceptions, launch, rendering, state };
const NOT_FOUND = 127;

const reportSchema = z.object({
  outputs: z.record(z.string(), z.unknown()),
  verdict: z.object({ message: z.string(), retry: z.boolean(), after: z.number().nullable() }).nullable(),
});

/**
 * Stands between an operation and its SCRIPT or SSH task, whose `script` is a path in the blueprint. It sends that with
 * the folder and the `cloudify` module, which also serves `ctx`, so a script finds the same on a worker and on a host.
 */
export const runScript: TaskAdapter = async ({ script, inputs, files, ...target }, taskContext, next) => {
  const input = { ...target, script: programOf({ script, ...(inputs as Fields) }, files as FileFields) };
  try {
    const output = (await next(input, withLevels(taskContext))) as Fields;
    return { ...output, outputs: reportIn(output)?.outputs ?? {} };
  } catch (error) {
    throw explained(error);
  }
};

function programOf(operation: Fields, uploaded: FileFields): string {
  const packed = (file: FileFields[string]) =>
    typeof file === 'string' ? { base64: Buffer.from(file).toString('base64') } : file;
  const files = Object.fromEntries([
    ...Object.entries(MODULES).map(([name, source]) => [`lib/cloudify/${name}.py`, packed(source)]),
    ...Object.entries(uploaded).map(([path, file]) => [`blueprint/${path}`, packed(file)]),
  ]);
  const encoded = deflateSync(JSON.stringify({ files, operation }), { level: 1 }).toString('base64');
  return start.replace('PACKAGE', encoded);
}

/** Gives a line of `ctx.logger` the level that it is marked with. */
function withLevels(taskContext: TaskContext): TaskContext {
  const log: TaskContext['log'] = (level, message, ...rest) => {
    const [mark = '', marked = level] = /^\[ctx (debug|info|warn|error)\] /.exec(message) ?? [];
    taskContext.log(marked as LogLevel, message.slice(mark.length), ...rest);
  };
  return Object.create(taskContext, { log: { value: log } });
}

function reportIn({ outputs }: Fields) {
  const text = isPlainObject(outputs) ? outputs.report : undefined;
  return typeof text === 'string' ? reportSchema.parse(parseJsonExactly(text)) : undefined;
}

/** The error with what the script had stored, and as the script wished it to be. */
function explained(error: unknown): unknown {
  const given: unknown = Reflect.get(Object(error), 'output');
  if (!isPlainObject(given)) return error;
  const report = reportIn(given);
  const output = { ...given, outputs: report?.outputs ?? {} };
  const hasExited = error instanceof TaskError && error.code === 'EXIT_CODE';
  if (hasExited && !report && given.exitCode === NOT_FOUND)
    return new TaskError("A blueprint's script needs python3 where it runs", { code: 'NOT_STARTED', output });
  if (!hasExited || !report?.verdict) return Object.assign(error as Error, { output });
  const { message, retry, after } = report.verdict;
  const retryAfterMs = after === null ? undefined : Math.round(Math.max(0, after) * 1000);
  return new TaskError(message, {
    code: retry ? 'RETRY_REQUESTED' : 'ABORTED',
    retryable: retry,
    retryAfterMs,
    output,
  });
}
