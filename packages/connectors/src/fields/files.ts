import { isUtf8 } from 'node:buffer';
import type { TaskFiles } from '@stepwell/model';
import { z } from 'zod';
import { exactlyOneOf } from './rules.ts';
import { base64Text } from './values.ts';

export const fileName = z.string().min(1, 'is empty');

/** How every output names a file record. */
export const storedFile = z.strictObject({
  name: fileName.describe("The file record's name"),
  size: z.number().describe('Its size in bytes'),
  contentType: z.string().describe('Its media type'),
});

export const fileReference = z.union([fileName, storedFile.partial({ size: true, contentType: true })], {
  error: "must be a file record's name, or the file that another task gave",
});

export type FileReference = z.output<typeof fileReference>;

export function fileNameOf(reference: FileReference): string {
  return typeof reference === 'string' ? reference : reference.name;
}

export const contentFields = {
  text: z.string().optional().describe('The content: text, written as UTF-8'),
  base64: base64Text.optional().describe('The content: bytes, written in base64'),
  file: fileReference.optional().describe('The content: a file record'),
};

export const hasOneContent = exactlyOneOf(['text', 'base64', 'file']);

/** A file to write into a folder or a repository. */
export const newFile = z.union(
  [
    z.string(),
    z
      .strictObject({ ...contentFields, executable: z.boolean().optional().describe('Whether it may be run') })
      .superRefine(hasOneContent),
  ],
  { error: 'must be text, { text }, { base64 } or { file }' },
);

export async function openNewFile(given: z.output<typeof newFile>, files: TaskFiles) {
  const { text, base64 = '', file, executable } = typeof given === 'string' ? { text: given } : given;
  const record = file === undefined ? undefined : await files.read(fileNameOf(file));
  return { content: record?.content ?? text ?? Buffer.from(base64, 'base64'), executable };
}

export function isText(bytes: Buffer): boolean {
  return isUtf8(bytes) && !bytes.includes(0);
}
