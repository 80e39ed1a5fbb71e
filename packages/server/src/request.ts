import { formatBytes, type Json, LIMITS, LimitExceededError, parseDuration, parseJsonExactly } from '@stepwell/model';
import { ANY_VERSION, decodeText } from '@stepwell/workspace';
import express, { type Request, type Response } from 'express';
import { HttpError } from './problems.ts';

const LONGEST_WAIT_MS = 10 * 60_000;

/** A value of the largest size, and room for what stands around it. */
export const LARGEST_BODY = LIMITS.valueBytes + 1024 * 1024;

/** Reads the body as JSON, whatever type it claims, since `curl -d` claims a form. Undefined if it is empty. */
export async function jsonBody(request: Request, response: Response, limit = LARGEST_BODY): Promise<Json | undefined> {
  const text = await textBody(request, response, limit);
  if (text.trim() === '') return undefined;
  try {
    return parseJsonExactly(text, 2);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // Some of V8's messages quote the text, which may hold a secret.
    throw new HttpError(400, `The body is not valid JSON: ${error.message.replace(/, (\.\.\.)?".*/s, '')}`);
  }
}

export async function textBody(request: Request, response: Response, limit: number): Promise<string> {
  await new Promise<void>((resolve, reject) => {
    express.raw({ type: () => true, limit })(request, response, (error) =>
      error ? reject(explained(error, limit)) : resolve(),
    );
  });
  return Buffer.isBuffer(request.body) ? decodeText(request.body, 'The body', 'Send it as UTF-8') : '';
}

/** The version that `If-Match` or `If-None-Match: *` asks for. 0 stands for no record. */
export function expectedVersion(request: Request): number | undefined {
  if (request.get('If-None-Match')?.trim() === '*') return 0;
  const header = request.get('If-Match')?.trim();
  if (header === undefined) return undefined;
  if (header === '*') return ANY_VERSION;
  const version = /^(?:W\/)?"?([1-9]\d{0,9})"?$/.exec(header)?.[1];
  if (!version) throw new HttpError(412, 'If-Match must be the ETag of the record, which is its version: "3"');
  return Number(version);
}

/** Aborts when `?wait=` is up, the caller leaves or the server stops. Undefined if the caller does not want to wait. */
export function waitSignal(request: Request, response: Response, stopping: AbortSignal): AbortSignal | undefined {
  const { wait } = request.query;
  return wait === undefined
    ? undefined
    : whileOpen(response, stopping, Math.min(parseDuration(wait, 'wait'), LONGEST_WAIT_MS));
}

/** Aborts when the reply is over, the caller leaves, the server stops, or `milliseconds` have passed. */
export function whileOpen(response: Response, stopping: AbortSignal, milliseconds?: number): AbortSignal {
  const controller = new AbortController();
  const timer = milliseconds === undefined ? undefined : setTimeout(() => end(), milliseconds);
  function end() {
    clearTimeout(timer);
    stopping.removeEventListener('abort', end);
    controller.abort(null);
  }
  stopping.addEventListener('abort', end);
  response.once('close', end);
  if (stopping.aborted || response.closed) end();
  return controller.signal;
}

/** A switch in the query: `?purge`, `?purge=1` or `?purge=true`. */
export function isSet(request: Request, name: string): boolean {
  return ['', '1', 'true'].includes(String(request.query[name]));
}

function explained(error: Error, limit: number): Error {
  if (Reflect.get(error, 'type') !== 'entity.too.large') return error;
  const stated = limit === LARGEST_BODY ? LIMITS.valueBytes : limit;
  return new LimitExceededError(`The body is larger than the limit of ${formatBytes(stated)}`);
}
