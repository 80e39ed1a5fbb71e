import { randomUUID } from 'node:crypto';
import type { TaskFiles } from '@stepwell/model';
import { type FileReference, fileNameOf } from '../fields/files.ts';
import { headerText } from '../http/headers.ts';
import { encodeFields, pairsOf } from '../http/query.ts';
import type { Part, RestInput } from './schemas.ts';

export interface RequestBody {
  contentType: string;
  size: number;
  content: Uint8Array | AsyncIterable<Uint8Array>;
}

/** A file is streamed and so can be sent only once: open the body anew for each request. */
export async function openBody(input: RestInput, files: TaskFiles): Promise<RequestBody | undefined> {
  if (input.json !== undefined) return textBody(JSON.stringify(input.json), 'application/json');
  if (input.text !== undefined) return textBody(input.text, 'text/plain; charset=utf-8');
  if (input.form) return textBody(encodeFields(input.form), 'application/x-www-form-urlencoded');
  if (input.multipart) return multipartBody(pairsOf<Part>(input.multipart), files);
  return input.file === undefined ? undefined : fileBody(input.file, files);
}

function textBody(text: string, contentType = ''): RequestBody {
  const content = Buffer.from(text);
  return { contentType, size: content.length, content };
}

async function fileBody(file: FileReference, files: TaskFiles) {
  const stored = await files.read(fileNameOf(file));
  return { ...stored, contentType: (typeof file === 'object' && file.contentType) || stored.contentType };
}

// FormData would hold each file in memory and rewrite the line ends of each text.
async function multipartBody(parts: [string, Part][], files: TaskFiles): Promise<RequestBody> {
  const boundary = `stepwell-${randomUUID()}`;
  const pieces: RequestBody[] = [];
  for (const [name, part] of parts) {
    const { body, filename } = await openPart(part, files);
    const head = [
      `--${boundary}`,
      `Content-Disposition: form-data; name=${quote(name)}${filename ? `; filename=${quote(filename)}` : ''}`,
      ...(body.contentType ? [`Content-Type: ${headerText(body.contentType, 'Content-Type')}`] : []),
    ];
    pieces.push(textBody(`${head.join('\r\n')}\r\n\r\n`), body, textBody('\r\n'));
  }
  pieces.push(textBody(`--${boundary}--\r\n`));
  return {
    contentType: `multipart/form-data; boundary=${boundary}`,
    size: pieces.reduce((total, { size }) => total + size, 0),
    content: concatenate(pieces),
  };
}

async function openPart(part: Part, files: TaskFiles): Promise<{ body: RequestBody; filename?: string }> {
  if (typeof part !== 'object') return { body: textBody(String(part)) };
  if ('text' in part) return { body: textBody(part.text, part.contentType), filename: part.filename };
  const file = await fileBody(part.file, files);
  return {
    body: { ...file, contentType: part.contentType ?? file.contentType },
    filename: part.filename ?? file.name.split('/').at(-1),
  };
}

/** Escapes as browsers do, and the backslash too, which many servers take to escape the closing quote. */
function quote(text: string): string {
  return `"${text.replace(/["\r\n]/g, encodeURIComponent).replaceAll('\\', '\\\\')}"`;
}

async function* concatenate(pieces: RequestBody[]): AsyncIterable<Uint8Array> {
  for (const { content } of pieces) yield* content instanceof Uint8Array ? [content] : content;
}
