import { mediaTypeOf, requireText, textOf } from './body-text.ts';
import { CallRefusedError, groupByName } from './call.ts';

export interface Upload {
  /** The form's field. */
  field: string;
  filename: string | null;
  contentType: string;
  bytes: Buffer;
  /** It is the whole body, not a part of a form. */
  isWhole?: boolean;
}

const MOST_FIELDS = 10_000;
const MOST_FILES = 100;

/** URLSearchParams knows only UTF-8. */
export function readForm(bytes: Buffer, charset?: string | null): Record<string, string | string[]> {
  const pairs = bytes.toString('latin1').split('&', MOST_FIELDS + 1);
  if (pairs.length > MOST_FIELDS) throw tooMany(MOST_FIELDS, 'fields');
  const decode = (text: string) => requireText(percentDecoded(text.replaceAll('+', ' ')), charset, 'The form');
  return groupByName(
    pairs.filter(Boolean).map((pair) => {
      const split = pair.includes('=') ? pair.indexOf('=') : pair.length;
      return [decode(pair.slice(0, split)), decode(pair.slice(split + 1))];
    }),
  );
}

/** Reads multipart/form-data. Busboy loses a field whose charset is neither UTF-8 nor Latin-1. */
export function readMultipart(bytes: Buffer, boundary: string | null | undefined, charset?: string | null) {
  const fields: [string, string][] = [];
  const uploads: Upload[] = [];
  let formCharset = charset;
  for (const part of partsOf(bytes, boundary)) {
    const { field, filename, contentType, content } = readPart(part);
    // What a browser sends for a file input that was left empty.
    if (filename === '' && content.length === 0) continue;
    const isText = filename === null && !contentType?.startsWith('application/octet-stream');
    const text = isText ? textOf(content, mediaTypeOf(contentType)?.params.get('charset') ?? formCharset) : undefined;
    if (field === '_charset_' && text) formCharset = text;
    if (text !== undefined) fields.push([field, text]);
    else uploads.push({ field, filename, contentType: contentType ?? '', bytes: content });
    if (fields.length > MOST_FIELDS) throw tooMany(MOST_FIELDS, 'fields');
    if (uploads.length > MOST_FILES) throw tooMany(MOST_FILES, 'files');
  }
  return { fields: groupByName(fields), uploads };
}

/** Each starts with the line end before its headers. */
function* partsOf(body: Buffer, boundary: string | null | undefined): Generator<Buffer> {
  if (!boundary) throw malformed('its Content-Type names no boundary');
  const bytes = Buffer.concat([Buffer.from('\r\n'), body]);
  const delimiter = Buffer.from(`\r\n--${boundary}`, 'latin1');
  let start: number | undefined;
  for (let at = bytes.indexOf(delimiter); at !== -1; at = bytes.indexOf(delimiter, at + 1)) {
    const end = at + delimiter.length;
    const [rest] = /^(--|[ \t]*\r\n)/.exec(bytes.toString('latin1', end, end + 32)) ?? [];
    if (rest === undefined) continue;
    if (start !== undefined) yield bytes.subarray(start, at);
    if (rest === '--') return;
    start = end + rest.length - 2;
  }
  throw malformed('its closing boundary is missing, or its lines do not end in CRLF');
}

function readPart(part: Buffer) {
  // A part with no content need not have the empty line.
  const blank = part.indexOf('\r\n\r\n');
  const end = blank === -1 ? part.length : blank;
  if (end > 16_384) throw malformed('the headers of a part do not end');
  const headers = part.toString('latin1', 0, end).replace(/\r\n[ \t]+/g, ' ');
  const header = (name: string) => new RegExp(`\\r\\n${name}:([^\\r]*)`, 'i').exec(headers)?.[1]?.trim();
  // A disposition's parameters are written as those of a media type are.
  const parameters = mediaTypeOf(`part/${header('content-disposition')}`)?.params;
  const parameter = (name: string) => {
    const [, charset, extended] = /^([\w-]+)'[^']*'(.*)$/.exec(parameters?.get(`${name}*`) ?? '') ?? [];
    if (extended !== undefined) return requireText(percentDecoded(extended), charset, 'The name of a part');
    const plain = parameters?.get(name)?.replace(/%(22|0D|0A)/g, decodeURIComponent) ?? null;
    return plain && (textOf(Buffer.from(plain, 'latin1')) ?? plain);
  };
  const field = parameter('name');
  if (field === null) throw malformed('a part has no name in its Content-Disposition');
  const raw = part.subarray(end + 4);
  const isEncoded = /^base64$/i.test(header('content-transfer-encoding') ?? '');
  const content = isEncoded ? Buffer.from(raw.toString('latin1'), 'base64') : raw;
  return { field, filename: parameter('filename'), contentType: header('content-type'), content };
}

function percentDecoded(text: string): Buffer {
  const bytes = Buffer.from(text, 'latin1');
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const digits = text[index] === '%' ? text.slice(index + 1, index + 3) : '';
    const isEscape = digits !== '' && /^[\da-f]{2}$/i.test(digits);
    bytes[length++] = isEscape ? Number.parseInt(digits, 16) : text.charCodeAt(index);
    if (isEscape) index += 2;
  }
  return bytes.subarray(0, length);
}

function malformed(reason: string): CallRefusedError {
  return new CallRefusedError(400, `The multipart body cannot be read: ${reason}`);
}

function tooMany(limit: number, things: string): CallRefusedError {
  return new CallRefusedError(413, `The form has more than the limit of ${limit} ${things}`);
}
