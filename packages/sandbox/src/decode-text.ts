import { isUtf8 } from 'node:buffer';
import { formatIssue, InvalidInputError, type Issue } from '@stepwell/model';

export function fileError(issue: Issue): InvalidInputError {
  return new InvalidInputError(formatIssue(issue), { issues: [issue] });
}

/**
 * Reads text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. A legacy code page cannot be told
 * from another, so it is refused with the line where it shows.
 */
export function decodeText(content: Uint8Array, file: string, advice = 'Save it as UTF-8'): string {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const encoding = wideEncodingOf(bytes);
  if (encoding === 'utf-32') throw fileError({ file, line: 1, message: `It is in UTF-32. ${advice}` });
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding) throw fileError({ file, message: `It is not valid UTF-16. ${advice}` });
  }

  const lines = bytes.toString('latin1').split('\n');
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  throw fileError({
    file,
    line,
    message: `It is not UTF-8 text; it may be in a code page such as Windows-1252. ${advice}`,
  });
}

/** Source and settings read the same whatever their line ends are. */
export function decodeSource(content: Uint8Array, file: string): string {
  return decodeText(content, file).replace(/\r\n?/g, '\n');
}

/** By the byte-order mark, or else by the zero bytes of a first character in ASCII. */
function wideEncodingOf(bytes: Buffer): 'utf-16le' | 'utf-16be' | 'utf-32' | undefined {
  const start = bytes.subarray(0, 4).toString('hex');
  if (/^(fffe0000|0000feff)/.test(start)) return 'utf-32';
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00(?!00)..00(?!00)..)/.test(start)) return 'utf-16be';
  return undefined;
}
