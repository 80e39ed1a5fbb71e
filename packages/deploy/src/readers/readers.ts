import { posix } from 'node:path';
import { InternalError } from '@stepwell/model';
import { fileError } from '@stepwell/workspace';
import { blueprintReader } from '../blueprints/blueprint-reader.ts';
import { manifestReader } from '../manifest/manifest-reader.ts';
import { scoreReader } from '../score/score-reader.ts';
import { stackReader } from '../stacks/stack-reader.ts';
import type { ExpressionFunction, Reader, TaskAdapter, Upload } from './reader.ts';
import { documentsOf } from './upload.ts';

/** Every format that can be deployed. */
export const READERS: Reader[] = [scoreReader, stackReader, blueprintReader, manifestReader];

export function readerFor(upload: Upload): Reader {
  const { entry: file } = upload;
  const document = documentsOf(upload, file)[0]?.value ?? null;
  const reader = READERS.find((known) => known.recognises({ name: posix.basename(file), document }));
  if (reader) return reader;
  const formats = READERS.map(({ format }) => format).join(', ');
  const what = document === null ? 'It is empty' : `It is in none of the formats that can be deployed (${formats})`;
  throw fileError({ file, line: 1, message: `${what}. A manifest that holds nothing is "workloads: {}"` });
}

export function expressionFunctions(): Record<string, ExpressionFunction> {
  return Object.assign({}, ...READERS.map(({ functions }) => functions));
}

export function adapterOf(name: string): TaskAdapter {
  const adapter = READERS.find(({ adapters }) => adapters?.[name])?.adapters?.[name];
  if (adapter) return adapter;
  throw new InternalError(`This worker does not know the adapter ${name}`);
}
