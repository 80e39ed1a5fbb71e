import { createHash } from 'node:crypto';
import type { UploadedFile } from './reader.ts';

export const digestOf = ({ content }: UploadedFile) => createHash('sha256').update(content).digest('hex');

/** By its byte-order mark, which Windows always writes. Without one, a script cannot be told from a program. */
export function utf16Of({ content }: UploadedFile): 'utf-16le' | 'utf-16be' | undefined {
  const mark = content.toString('hex', 0, 2);
  return mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : undefined;
}

/** For looking into a file that may be no text at all, so it refuses nothing. */
export function roughTextOf(file: UploadedFile | undefined): string {
  return file ? new TextDecoder(utf16Of(file)).decode(file.content) : '';
}
