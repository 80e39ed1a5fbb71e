import { promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate } from 'node:zlib';
import { type Json, LIMITS, parseJsonExactly } from '@stepwell/model';
import { mediaTypeOf, requireText, textOf, xmlEncodingOf } from './body-text.ts';
import { bodyTooLarge, CallRefusedError, LARGEST_WEBHOOK_BODY, type WebhookCall } from './call.ts';
import { readForm, readMultipart, type Upload } from './forms.ts';

export interface ReadBody {
  body: Json;
  /** The text that `body` was parsed from. */
  rawBody?: string;
  uploads: Upload[];
}

/** Leaves room in the flow's input for the headers and the files' handles. */
const LARGEST_VALUE = LIMITS.valueBytes - 512 * 1024;
const LARGEST_RAW_TEXT = 1024 * 1024;

const DECOMPRESSORS = new Map([
  ['gzip', promisify(gunzip)],
  ['x-gzip', promisify(gunzip)],
  ['deflate', promisify(inflate)],
  ['br', promisify(brotliDecompress)],
]);

/** What is not text, or is too large for a value, becomes the upload `body`. */
export async function readBody(call: Pick<WebhookCall, 'headers' | 'body'>): Promise<ReadBody> {
  if (call.body.length === 0) return { body: null, uploads: [] };
  const bytes = await decompress(call.body, call.headers['content-encoding']);
  const contentType = call.headers['content-type'] ?? '';
  const whole: Upload = { field: 'body', filename: null, contentType, bytes, isWhole: true };

  const { body, rawBody, uploads = [] } = parse(bytes, contentType);
  // No byte takes more than six in JSON, so most bodies need no measuring.
  const isSmall = bytes.length * 6 < LARGEST_VALUE;
  if (body === undefined || (!isSmall && Buffer.byteLength(JSON.stringify(body)) > LARGEST_VALUE))
    return { body: null, uploads: [...uploads, whole] };
  if (rawBody !== undefined && bytes.length > LARGEST_RAW_TEXT) return { body, uploads: [whole] };
  return { body, rawBody, uploads };
}

function parse(bytes: Buffer, contentType: string): Partial<ReadBody> {
  const { essence = '', params } = mediaTypeOf(contentType) ?? {};
  const charset = params?.get('charset');
  if (/[/+]json$/.test(essence)) return readJson(requireText(bytes, charset, 'The JSON body'));
  if (essence === 'multipart/form-data') {
    const { fields, uploads } = readMultipart(bytes, params?.get('boundary'), charset);
    return { body: fields, uploads };
  }
  if (essence === 'application/x-www-form-urlencoded')
    return unlabelledJson(bytes, charset) ?? { body: readForm(bytes, charset), rawBody: textOf(bytes, charset) };
  if (/[/+]xml$/.test(essence)) return { body: textOf(bytes, charset ?? xmlEncodingOf(bytes)) };
  if (essence === '') return unlabelledJson(bytes) ?? { body: bytes.includes(0) ? undefined : textOf(bytes) };
  const isText = /^text\/|[/+-](yaml|ndjson|jsonl|javascript|graphql|toml|sql)$/.test(essence);
  return isText || (charset && charset !== 'binary') ? { body: textOf(bytes, charset) } : {};
}

function readJson(text: string): Partial<ReadBody> {
  try {
    return { body: parseJsonExactly(text), rawBody: text };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // Some of V8's messages quote the text, which may hold a secret.
    throw new CallRefusedError(400, `The body is not valid JSON: ${error.message.replace(/, (\.\.\.)?".*/s, '')}`);
  }
}

/** `curl -d` calls all that it sends a form. */
function unlabelledJson(bytes: Buffer, charset?: string | null): Partial<ReadBody> | undefined {
  const text = textOf(bytes, charset) ?? '';
  try {
    return /^\s*[{[]/.test(text) ? readJson(text) : undefined;
  } catch (error) {
    if (error instanceof CallRefusedError) return undefined;
    throw error;
  }
}

async function decompress(bytes: Buffer, header = 'identity'): Promise<Buffer> {
  const encoding = header.trim().toLowerCase();
  // Some senders put their charset there.
  if (['', 'identity', 'utf-8'].includes(encoding)) return bytes;
  const decompressor = DECOMPRESSORS.get(encoding);
  if (!decompressor) throw new CallRefusedError(415, 'The Content-Encoding must be gzip, deflate or br');
  return decompressor(bytes, { maxOutputLength: LARGEST_WEBHOOK_BODY }).catch((error) => {
    if (error.code === 'ERR_BUFFER_TOO_LARGE') throw bodyTooLarge();
    throw new CallRefusedError(400, `The body is not valid ${encoding}: ${error.message}`);
  });
}
