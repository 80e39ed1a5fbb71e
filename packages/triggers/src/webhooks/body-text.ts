import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import { MIMEType } from 'node:util';
import { CallRefusedError } from './call.ts';

const MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** Undefined if there is none, or it is malformed. */
export function mediaTypeOf(header: string | undefined): MIMEType | undefined {
  try {
    return header ? new MIMEType(header) : undefined;
  } catch {
    return undefined;
  }
}

/** Goes by a byte-order mark, or else by `declared`. Undefined if the bytes should be UTF-8 and are not. */
export function textOf(bytes: Buffer, declared?: string | null): string | undefined {
  const start = bytes.subarray(0, 4).toString('hex');
  const charset = MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? (declared || 'utf-8');
  if (/^(utf-?8|(us-)?ascii)$/i.test(charset))
    return isUtf8(bytes) ? bytes.toString().replace(/^\uFEFF/, '') : undefined;
  // Node's own TextDecoder misreads Windows-1252 in some releases.
  const iconv: typeof import('iconv-lite') = createRequire(import.meta.url)('iconv-lite');
  if (iconv.encodingExists(charset) && !/^(base64|hex|binary)$/i.test(charset)) return iconv.decode(bytes, charset);
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    throw new CallRefusedError(415, `The charset "${charset.slice(0, 50)}" is not known. Send UTF-8`);
  }
}

export function requireText(bytes: Buffer, declared: string | null | undefined, what: string): string {
  const text = textOf(bytes, declared);
  if (text !== undefined) return text;
  throw new CallRefusedError(400, `${what} is not UTF-8. Name its charset in the Content-Type header`);
}

/** What an XML declaration says. */
export function xmlEncodingOf(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 200);
  if (start.startsWith('<\0')) return 'utf-16le';
  if (start.startsWith('\0<')) return 'utf-16be';
  const named = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/.exec(start)?.[1];
  // It has just been read a byte to a letter, so it is not UTF-16, whatever it says.
  return /^utf-?16/i.test(named ?? '') ? undefined : named;
}
