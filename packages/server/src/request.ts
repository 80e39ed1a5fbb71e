import { InvalidInputError, parseDuration, parseInput, shorten } from '@stepwell/model';
import { ANY_VERSION } from '@stepwell/workspace';
import type { Request, Response } from 'express';
import { z } from 'zod';
import { HttpError } from './problems.ts';

const LONGEST_WAIT_MS = 10 * 60_000;

export function checkedQuery<Schema extends z.ZodType>(schema: Schema, request: Request): z.output<Schema> {
  return parseInput(schema, { ...request.query }, 'The query is not valid');
}

/** The query as it was sent, with each value in its place. */
export function searchOf({ originalUrl }: Request): URLSearchParams {
  return new URLSearchParams(/\?(.*)/s.exec(originalUrl)?.[1]);
}

export function headersOf({ headers }: Request): Record<string, string> {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, String(value)]));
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
  return wait === undefined ? undefined : whileOpen(response, stopping, waitTime(wait));
}

export function waitTime(given: unknown): number {
  return Math.min(parseDuration(given, 'wait'), LONGEST_WAIT_MS);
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
export function isSet({ query }: Request, name: string): boolean {
  const given = query[name];
  if (given === undefined) return false;
  const { data } = z.stringbool().safeParse(String(given).trim() || 'true');
  if (data === undefined)
    throw new InvalidInputError(`${name} must be true or false, not "${shorten(String(given), 60)}"`);
  return data;
}
