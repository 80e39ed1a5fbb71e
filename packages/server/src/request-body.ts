import { isUtf8 } from 'node:buffer';
import { type Json, jsonFault, LIMITS, parseInput, parseJsonExactly, TooLargeError } from '@stepwell/model';
import { mediaTypeOf, requireText } from '@stepwell/triggers';
import { decodeText } from '@stepwell/workspace';
import express, { type Request, type Response } from 'express';
import type { z } from 'zod';
import { HttpError } from './problems.ts';

/** A value of the largest size, and room for what stands around it. */
const LARGEST_BODY = LIMITS.valueBytes + 1024 * 1024;

/** For the routes that take many records at once. */
export const LARGEST_BATCH = 256 * 1024 * 1024;

export async function checkedBody<Schema extends z.ZodType>(
  schema: Schema,
  request: Request,
  response: Response,
  limit?: number,
): Promise<z.output<Schema>> {
  return parseInput(schema, (await jsonBody(request, response, limit)) ?? {}, 'The request is not valid');
}

/** Reads the body as JSON, whatever type it claims, since `curl -d` claims a form. Undefined if it is empty. */
export async function jsonBody(request: Request, response: Response, limit = LARGEST_BODY): Promise<Json | undefined> {
  const text = textOf(request, await bodyBytes(request, response, limit));
  if (text.trim() === '') return undefined;
  try {
    return parseJsonExactly(text, 2);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new HttpError(400, `The body is not valid JSON: ${jsonFault(text, error)}`);
  }
}

export function bodyBytes(request: Request, response: Response, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    express.raw({ type: () => true, limit })(request, response, (error) =>
      error ? reject(explained(error, limit)) : resolve(Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0)),
    );
  });
}

/** Some clients claim Latin-1 for all that they send, so a charset counts only for bytes that cannot be UTF-8. */
export function textOf(request: Request, bytes: Buffer): string {
  const charset = charsetOf(request);
  return charset && !isUtf8(bytes)
    ? requireText(bytes, charset, 'The body')
    : decodeText(bytes, 'The body', 'Send it as UTF-8');
}

export function charsetOf(request: Request): string | undefined {
  return mediaTypeOf(request.get('Content-Type'))?.params.get('charset') ?? undefined;
}

function explained(error: Error, limit: number): Error {
  if (Reflect.get(error, 'type') !== 'entity.too.large') return error;
  const stated = limit === LARGEST_BODY ? LIMITS.valueBytes : limit;
  return new TooLargeError('The body', stated);
}
