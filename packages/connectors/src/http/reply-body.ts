import { formatBytes, type Json, LIMITS, parseJsonExactly, type StoredFile, type TaskFiles } from '@stepwell/model';
import { isText } from '../fields/files.ts';
import { charsetOfMark, decodeText } from './charset.ts';
import type { HttpReply } from './http-client.ts';
import { capped, peek, readBytes } from './read-bytes.ts';

interface Content {
  json?: Json;
  text?: string;
  file?: StoredFile;
}

interface Options {
  parseAs: 'auto' | 'json' | 'text' | 'file';
  saveAs?: string;
  maxBytes?: number;
}

const JSON_TYPE = /[/+](x-)?json$|\/x-amz-json-[\d.]+$/;
const TEXT_TYPE =
  /^text\/|[/+](x-)?(xml|yaml|toml|javascript|ecmascript|ndjson|jsonl|json-seq|graphql|sql|sh|csv|jwt|pem-file|www-form-urlencoded|openmetrics-text)$/;

const TOO_LARGE_HINT = `. Give saveAs to keep a reply of up to ${formatBytes(LIMITS.fileBytes)} in a file`;

/** Reads a body as JSON or text, or streams it into a file record. */
export async function readContent(reply: HttpReply, options: Options, files: TaskFiles): Promise<Content> {
  const contentType = reply.headers['content-type'] ?? '';
  const body = options.maxBytes ? capped(reply.body, options.maxBytes, ' that maxBytes sets') : reply.body;
  const save = async (content: AsyncIterable<Uint8Array>) => {
    const details = { name: options.saveAs, contentType: contentType || 'application/octet-stream' };
    const file = await files.write(capped(content, LIMITS.fileBytes, ' for a file'), details);
    return { file: { name: file.name, size: file.size, contentType: file.contentType } };
  };
  if (options.saveAs !== undefined || options.parseAs === 'file') return save(body);

  const kind = options.parseAs === 'auto' ? kindOf(contentType) : options.parseAs;
  if (kind === 'json' || kind === 'text') {
    const text = await decodeText(await readBytes(body, LIMITS.valueBytes, TOO_LARGE_HINT), contentType);
    return kind === 'json' ? parseJson(text) : { text };
  }
  const { start, hasEnded, whole } = await peek(body, (_, size) => size > (kind === 'binary' ? 0 : LIMITS.valueBytes));
  return hasEnded && looksLikeText(start) ? { text: await decodeText(start, contentType) } : save(whole);
}

function kindOf(contentType: string): 'json' | 'text' | 'binary' | 'unknown' {
  const type = contentType.replace(/;.*/s, '').trim().toLowerCase();
  if (!type.includes('/')) return 'unknown';
  if (JSON_TYPE.test(type)) return 'json';
  return TEXT_TYPE.test(type) ? 'text' : 'binary';
}

function looksLikeText(bytes: Buffer): boolean {
  return charsetOfMark(bytes) !== undefined || isText(bytes);
}

function parseJson(text: string): Content {
  try {
    const json = parseJsonExactly(text);
    const hasQuotedIntegers = /\d{16}/.test(text) && JSON.stringify(json) !== JSON.stringify(JSON.parse(text));
    return hasQuotedIntegers ? { json, text } : { json };
  } catch (error) {
    if (error instanceof SyntaxError) return { text };
    throw error;
  }
}
