import { Readable } from 'node:stream';
import { type Fields, isPlainObject, LIMITS, type TaskFiles } from '@stepwell/model';
import { isText } from '../fields/files.ts';
import { peek } from '../http/read-bytes.ts';
import type { SdkReply } from './service.ts';

/** In JSON a control character takes six bytes, and this much still fits into one value. */
const INLINE_BYTES = 2 * 1024 * 1024;

/** A reply as plain JSON. Its body, if it has one, goes to a file when it is large or binary, or `saveAs` says so. */
export async function decodeReply({ $metadata: _, ...reply }: SdkReply, files: TaskFiles, saveAs?: string) {
  const contentType = typeof reply.ContentType === 'string' ? reply.ContentType : 'application/octet-stream';
  const save = async (content: AsyncIterable<Uint8Array>) => {
    const file = await files.write(content, { name: saveAs, contentType });
    return { file: { name: file.name, size: file.size, contentType: file.contentType } };
  };

  const result: Fields = {};
  for (const [name, value] of Object.entries(reply)) {
    if (value === undefined) continue;
    if (saveAs !== undefined && value instanceof Uint8Array) result[name] = await save(Readable.from([value]));
    else if (value instanceof Readable) {
      const { start, hasEnded, whole } = await peek(
        value,
        (_chunk, size) => saveAs !== undefined || size > INLINE_BYTES,
      );
      result[name] = saveAs === undefined && hasEnded && isText(start) ? plain(start) : await save(whole);
    } else result[name] = plain(isEventStream(value) ? await collectEvents(value) : value);
  }
  return result;
}

function plain(value: unknown): unknown {
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Uint8Array) {
    const bytes = Buffer.from(value);
    return isText(bytes) ? { text: bytes.toString() } : { base64: bytes.toString('base64') };
  }
  if (typeof value === 'bigint' || value instanceof String) return String(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  if (Array.isArray(value)) return value.map(plain);
  if (!isPlainObject(value)) return value;
  const present = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(present.map(([name, item]) => [name, plain(item)]));
}

function isEventStream(value: unknown): value is AsyncIterable<unknown> {
  return isPlainObject(value) && Symbol.asyncIterator in value;
}

async function collectEvents(stream: AsyncIterable<unknown>): Promise<unknown[]> {
  const events: unknown[] = [];
  let bytes = 0;
  for await (const event of stream) {
    events.push(plain(event));
    bytes += JSON.stringify(events.at(-1)).length;
    // The caller refuses a result of this size, so there is no use in reading on.
    if (bytes > LIMITS.valueBytes) break;
  }
  return events;
}
