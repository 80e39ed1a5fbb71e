import { isUtf8 } from 'node:buffer';
import { assertValueLimits, type Json, TaskError } from '@stepwell/model';
import { commandName } from './commands.ts';
import type { RedisInput, RedisOutput } from './schemas.ts';

const PASSING_STATE = /^(LOADING|BUSY|TRYAGAIN|CLUSTERDOWN|MASTERDOWN|READONLY|NOREPLICAS|ERR max number of clients)\b/;

/** The task's output, or the error of the first command that failed. */
export function outcomeOf(input: RedisInput, received: unknown[]): RedisOutput {
  const commands = input.command ? [input.command] : (input.pipeline ?? input.transaction ?? []);
  const nameAt = (index: number) =>
    `${commandName(commands[index] ?? [])}${input.command ? '' : ` (command ${index + 1} of ${commands.length})`}`;
  const replies = input.transaction ? repliesOfTransaction(received, nameAt) : received;
  const output = input.command
    ? { reply: toJson(replies[0]), replies: [] }
    : { reply: null, replies: replies.map(toJson) };
  assertValueLimits(output, 'The reply');

  const failure = replies.find((reply) => reply instanceof Error);
  if (!failure) return output;
  // Trying again would repeat the commands that did run.
  const nothingRan = replies.every((reply) => reply instanceof Error);
  throw commandError(`${nameAt(replies.indexOf(failure))} failed`, failure, nothingRan, output);
}

/** Its code is the first word of the server's answer, such as `WRONGTYPE`. */
export function commandError(what: string, { message }: Error, nothingRan: boolean, output?: RedisOutput): TaskError {
  const code = /^[A-Z]+(?= |$)/.exec(message)?.[0] ?? 'ERR';
  const hint = code === 'MOVED' || code === 'ASK' ? '. Another node of the cluster holds this key; connect to it' : '';
  return new TaskError(`${what}: ${message}${hint}`, {
    code: code === 'NOPERM' ? 'PERMISSION_DENIED' : code,
    retryable: nothingRan && PASSING_STATE.test(message),
    output,
  });
}

/** `received` answers each queued command, and then EXEC. */
function repliesOfTransaction(received: unknown[], nameAt: (index: number) => string): unknown[] {
  const executed = received.at(-1);
  if (Array.isArray(executed)) return executed;
  const index = received.findIndex((reply) => reply instanceof Error);
  const refusal = received[index];
  const what = `The transaction did not run, since ${index === received.length - 1 ? 'EXEC' : nameAt(index)} was refused`;
  throw commandError(what, refusal instanceof Error ? refusal : new Error('it was aborted'), true);
}

function toJson(reply: unknown): Json {
  if (Buffer.isBuffer(reply)) return isUtf8(reply) ? reply.toString() : { base64: reply.toString('base64') };
  // The wire gives only integers as strings.
  if (typeof reply === 'string') return Number.isSafeInteger(Number(reply)) ? Number(reply) : reply;
  if (typeof reply === 'number') return Number.isFinite(reply) ? reply : String(reply).replace('Infinity', 'inf');
  if (Array.isArray(reply)) return reply.map(toJson);
  if (reply instanceof Map) return Object.fromEntries([...reply].map(([key, value]) => [String(key), toJson(value)]));
  if (reply instanceof Error) return { error: reply.message };
  return typeof reply === 'boolean' ? reply : null;
}
