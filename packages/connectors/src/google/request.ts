import { randomUUID } from 'node:crypto';
import { ExtraInputError, InvalidInputError, MissingInputError, suggestion, type TaskFiles } from '@stepwell/model';
import { fileNameOf } from '../fields/files.ts';
import { headerText } from '../http/headers.ts';
import type { HttpRequest } from '../http/http-client.ts';
import { encodeFields } from '../http/query.ts';
import type { Method } from './discovery.ts';
import type { GoogleInput } from './schemas.ts';

/** Refuses what the method does not take. Google itself ignores some unknown parameters. */
export function assertFits(method: Method, { parameters, body, file, saveAs }: GoogleInput): void {
  const refuse = (ErrorClass: typeof InvalidInputError, path: string, message: string) => {
    throw new ErrorClass(`GOOGLE input: ${path} ${message}`, { issues: [{ path, message }] });
  };
  const known = Object.keys(method.parameters);
  for (const name of Object.keys(parameters).filter((given) => !known.includes(given))) {
    refuse(ExtraInputError, `parameters.${name}`, `is not a parameter of ${method.name}${suggestion(name, known)}`);
  }
  for (const [name, { required, repeated }] of Object.entries(method.parameters)) {
    const value = parameters[name] ?? '';
    if (required && value === '') refuse(MissingInputError, `parameters.${name}`, `is required by ${method.name}`);
    if (!repeated && Array.isArray(value))
      refuse(InvalidInputError, `parameters.${name}`, 'must be one value, not a list');
  }
  if (body !== undefined && !method.request) refuse(InvalidInputError, 'body', `is not taken by ${method.name}`);
  if (file && !method.mediaUpload?.protocols.simple)
    refuse(InvalidInputError, 'file', `is not taken by ${method.name}`);
  if (saveAs && !method.supportsMediaDownload)
    refuse(InvalidInputError, 'saveAs', `needs a method with media, which ${method.name} is not`);
}

/** The request for one page, but for its Authorization header. */
export async function buildRequest(method: Method, input: GoogleInput, files: TaskFiles): Promise<HttpRequest> {
  const query = { ...input.parameters };
  if (input.saveAs) query.alt ??= 'media';
  if (input.file) query.uploadType = 'multipart';

  const downloadPrefix = query.alt === 'media' && method.useMediaDownloadService ? 'download/' : '';
  const template =
    (input.file && method.mediaUpload?.protocols.simple?.path) ||
    `${downloadPrefix}${method.servicePath}${method.path}`;
  const path = template.replace(/\{(\+?)([^}]+)\}/g, (_match, spansSegments: string, name: string) => {
    delete query[name];
    return expand(
      name,
      String(input.parameters[name] ?? ''),
      spansSegments ? (method.parameters[name] ?? {}) : undefined,
    );
  });
  const url = new URL(`${(input.endpoint ?? method.rootUrl).replace(/\/+$/, '')}/${path.replace(/^\//, '')}`);
  url.search = encodeFields(query);
  return { url, method: method.httpMethod, tls: input.tls, proxy: input.proxy, ...(await bodyOf(input, files)) };
}

/** A value such as `projects/a/topics/b` spans segments, and has to match its pattern lest it name another method. */
function expand(name: string, value: string, spanning?: { pattern?: string }): string {
  const segments = spanning ? value.split('/') : [value];
  if (value === '' || segments.includes('.') || segments.includes('..')) {
    throw new InvalidInputError(`GOOGLE input: parameters.${name} cannot be empty, or have . or .. as a segment`);
  }
  if (spanning?.pattern && !matches(value, spanning.pattern)) {
    throw new InvalidInputError(`GOOGLE input: parameters.${name} must match ${spanning.pattern}`);
  }
  return segments.map((segment) => encodeURIComponent(segment.toWellFormed())).join('/');
}

function matches(value: string, pattern: string): boolean {
  // Patterns are written for Java. Only the plain ones, of names and wildcards, are sure to be quick and to mean the same.
  const isPlain = /^\^(?:(?:[\w-]+|\[\^\/\]\+)\/)*(?:[\w-]+|\[\^\/\]\+|\.\*)\$$/.test(pattern);
  return !isPlain || new RegExp(pattern).test(value);
}

async function bodyOf(
  { body, file: upload }: GoogleInput,
  files: TaskFiles,
): Promise<Pick<HttpRequest, 'headers' | 'body'>> {
  if (!upload)
    return body === undefined ? {} : { headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };

  const file = await files.read(fileNameOf(upload));
  const boundary = randomUUID();
  const part = (type: string) => `--${boundary}\r\nContent-Type: ${headerText(type, 'Content-Type')}\r\n\r\n`;
  const head = Buffer.from(
    `${part('application/json; charset=UTF-8')}${JSON.stringify(body ?? {})}\r\n${part(file.contentType)}`,
  );
  const tail = Buffer.from(`\r\n--${boundary}--\r\n`);
  async function* parts() {
    yield head;
    yield* file.content;
    yield tail;
  }
  const length = String(head.length + file.size + tail.length);
  return {
    headers: { 'content-type': `multipart/related; boundary=${boundary}`, 'content-length': length },
    body: parts(),
  };
}
