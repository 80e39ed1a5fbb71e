import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { NormalizedSchema } from '@smithy/core/schema';
import {
  ExtraInputError,
  type Fields,
  InvalidInputError,
  isPlainObject,
  MissingInputError,
  suggestion,
  TaskError,
  type TaskFiles,
} from '@stepwell/model';
import { z } from 'zod';
import { fileNameOf, fileReference } from '../fields/files.ts';
import { base64Text } from '../fields/values.ts';
import type { SdkCommand } from './service.ts';

const bytesSchema = z.union([
  z.string().transform((text) => ({ text })),
  z.strictObject({ text: z.string() }),
  z.strictObject({ base64: base64Text }),
  z.strictObject({ file: fileReference }),
]);
const timeSchema = z.union([z.iso.datetime({ offset: true }), z.iso.date()]);

/**
 * Checks a command's input against the operation's model, and turns JSON into the times and bytes that the SDK takes.
 * The SDK alone drops a misspelt name without a word, so a misspelt filter would match everything.
 */
export async function encodeParameters({ schema, input }: SdkCommand, files: TaskFiles): Promise<Fields> {
  if (!Array.isArray(schema)) {
    throw new TaskError("This service's @aws-sdk package is too old. Install its latest version", {
      code: 'NOT_INSTALLED',
    });
  }
  const shape = NormalizedSchema.of(schema[4] as Parameters<typeof NormalizedSchema.of>[0]);
  return encodeStructure(shape, input, 'parameters', files);
}

async function encodeStructure(shape: NormalizedSchema, value: Fields, path: string, files: TaskFiles) {
  const members = new Map(shape.structIterator());
  const given = new Map(Object.entries(value).filter(([, item]) => item !== undefined && item !== null));
  const encoded: Fields = {};
  for (const [name, item] of given) {
    const member = members.get(name);
    if (!member)
      throw refusal(ExtraInputError, `${path}.${name}`, `is not a known field${suggestion(name, members.keys())}`);
    if (member.isBlobSchema() && member.isStreaming() && members.has('ContentLength')) {
      const file = await fileIn(item, files);
      if (file) {
        encoded[name] = Readable.from(file.content, { objectMode: false });
        encoded.ContentLength = file.size;
        if (members.has('ContentType')) encoded.ContentType ??= file.contentType;
        continue;
      }
    }
    encoded[name] = await encode(member, item, `${path}.${name}`, files);
  }
  const missing = requiredMembers(shape).find((name) => !given.has(name) && !members.get(name)?.isIdempotencyToken());
  if (missing) throw refusal(MissingInputError, `${path}.${missing}`, 'is required');
  return encoded;
}

/** A structure's model lists the required members first, and ends with their number. */
function requiredMembers(shape: NormalizedSchema): string[] {
  const model = shape.getSchema();
  if (!Array.isArray(model) || shape.isUnionSchema()) return [];
  const [, , , , names, , count = 0] = model as [unknown, unknown, unknown, unknown, string[], unknown, number?];
  return names.slice(0, count);
}

async function encode(shape: NormalizedSchema, value: unknown, path: string, files: TaskFiles): Promise<unknown> {
  const invalid = (expected: string) => refusal(InvalidInputError, path, `must be ${expected}`);
  const encodeItem = (item: unknown, key: string | number) =>
    encode(shape.getValueSchema(), item, `${path}.${key}`, files);
  if (value === null || shape.isDocumentSchema()) return value;
  if (shape.isListSchema()) {
    if (!Array.isArray(value)) throw invalid('a list');
    return Promise.all(value.map(encodeItem));
  }
  if (shape.isStructSchema() || shape.isMapSchema()) {
    if (!isPlainObject(value)) throw invalid('an object');
    if (shape.isStructSchema()) return encodeStructure(shape, value, path, files);
    const entries = Object.entries(value).map(async ([key, item]) => [key, await encodeItem(item, key)]);
    return Object.fromEntries(await Promise.all(entries));
  }
  if (shape.isBlobSchema()) {
    const { data } = bytesSchema.safeParse(value);
    if (!data) throw invalid('text, { base64 } or { file }');
    if ('file' in data) return buffer((await files.read(fileNameOf(data.file))).content);
    return 'text' in data ? Buffer.from(data.text) : Buffer.from(data.base64, 'base64');
  }
  if (shape.isTimestampSchema()) {
    const { data } = timeSchema.safeParse(value);
    if (!data) throw invalid("a time with its zone, such as '2026-03-01T09:00:00Z'");
    return new Date(data);
  }
  if (shape.isBooleanSchema() && typeof value !== 'boolean') throw invalid('true or false');
  if (shape.isNumericSchema() && typeof value !== 'number') throw invalid('a number');
  // The SDK itself writes JSON for a string that has a JSON media type.
  if (!shape.isStringSchema() || shape.getMergedTraits().mediaType) return value;
  if (typeof value === 'object') throw invalid('text');
  return String(value);
}

async function fileIn(value: unknown, files: TaskFiles) {
  const { data } = bytesSchema.safeParse(value);
  return data && 'file' in data ? files.read(fileNameOf(data.file)) : undefined;
}

function refusal(ErrorClass: typeof InvalidInputError, path: string, message: string) {
  return new ErrorClass(`AWS input: ${path} ${message}`, { issues: [{ path, message }] });
}
