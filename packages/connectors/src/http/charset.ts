import { isUtf8 } from 'node:buffer';

// UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

export function charsetOfMark(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  return BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
}

/**
 * Decodes by the byte-order mark, the Content-Type or the document's own declaration, in that order.
 * With none that is known, text is UTF-8 if it can be, or else Windows-1252, in which every byte has a meaning.
 */
export async function decodeText(bytes: Buffer, contentType: string): Promise<string> {
  const charset =
    charsetOfMark(bytes) ??
    /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(contentType)?.[1] ??
    ownCharset(bytes, contentType);
  const text = charset && (decodeAs(bytes, charset) ?? (await decodeRare(bytes, charset)));
  return text ?? decodeAs(bytes, isUtf8(bytes) ? 'utf-8' : 'windows-1252') ?? '';
}

function ownCharset(bytes: Buffer, contentType: string): string | undefined {
  if (!/xml|html/i.test(contentType)) return undefined;
  const start = bytes.toString('latin1', 0, 1024);
  const charset = /(?:^<\?xml[^>]*\sencoding|<meta[^>]*charset)\s*=\s*["']?([\w.:-]+)/i.exec(start)?.[1];
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  return charset && !/^utf-?(16|32)/i.test(charset) ? charset : undefined;
}

function decodeAs(bytes: Buffer, charset: string): string | undefined {
  try {
    const decoder = new TextDecoder(charset);
    if (decoder.encoding === 'utf-8') return decoder.decode(bytes);
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and so loses the euro sign and curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** The charsets that browsers lack, such as UTF-32 and the DOS code pages. */
async function decodeRare(bytes: Buffer, charset: string): Promise<string | undefined> {
  const { default: iconv } = await import('iconv-lite');
  const isCharset = !/^(base64|hex|binary)$/i.test(charset) && iconv.encodingExists(charset);
  return isCharset ? iconv.decode(bytes, charset) : undefined;
}
