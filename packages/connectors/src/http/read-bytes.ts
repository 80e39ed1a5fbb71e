import { formatBytes, LimitExceededError } from '@stepwell/model';

/** Passes a body on, and throws as soon as more than `limit` bytes have come. `hint` ends the error's message. */
export async function* capped(body: AsyncIterable<Uint8Array>, limit: number, hint = ''): AsyncIterable<Uint8Array> {
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > limit)
      throw new LimitExceededError(`The reply is larger than the limit of ${formatBytes(limit)}${hint}`);
    yield chunk;
  }
}

/** The whole of a body of at most `limit` bytes. */
export async function readBytes(body: AsyncIterable<Uint8Array>, limit: number, hint = ''): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of capped(body, limit, hint)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Reads chunks until `isEnough` says so or the body ends. `whole` then gives the body from its start. */
export async function peek(body: AsyncIterable<Uint8Array>, isEnough: (chunk: Uint8Array, size: number) => boolean) {
  const rest = body[Symbol.asyncIterator]();
  const chunks: Uint8Array[] = [];
  let size = 0;
  let next = await rest.next();
  for (; !next.done; next = await rest.next()) {
    chunks.push(next.value);
    size += next.value.length;
    if (isEnough(next.value, size)) break;
  }
  const start = Buffer.concat(chunks);
  async function* whole(): AsyncIterable<Uint8Array> {
    yield start;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return { start, hasEnded: next.done === true, whole: whole() };
}
