import { type Fields, InvalidInputError, type Issue, suggestion } from '@stepwell/model';
import {
  decodeSource,
  fileError,
  isNamedAsText,
  numeralProblem,
  type ReadNumeral,
  readYamlDocuments,
  usualReading,
} from '@stepwell/workspace';
import { mapValues } from '../graph/expression.ts';
import type { Locator, Upload } from './reader.ts';

/** Files as they travel in a request and reach a script. */
export type FileFields = Record<string, string | { base64: string; executable?: boolean }>;

export function uploadOf({
  files,
  entry,
  inputs = {},
}: {
  files: FileFields;
  entry?: string;
  inputs?: Fields;
}): Upload {
  const paths = Object.keys(files);
  const main = entry ?? (paths.length === 1 ? paths[0] : undefined);
  if (main === undefined || !paths.includes(main))
    throw new InvalidInputError(`entry must be the path of the main file among files${suggestion(entry ?? '', paths)}`);
  const decoded = mapValues(files, (file) =>
    typeof file === 'string'
      ? { content: Buffer.from(file) }
      : { content: Buffer.from(file.base64, 'base64'), executable: file.executable },
  );
  return { entry: main, inputs, files: new Map(Object.entries(decoded)) };
}

export function fieldsOfUpload({ entry, inputs, files }: Upload): { files: FileFields; entry: string; inputs: Fields } {
  const encoded = [...files]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([path, { content, executable }]) => [
      path,
      { base64: content.toString('base64'), ...(executable && { executable }) },
    ]);
  return { entry, inputs, files: Object.fromEntries(encoded) };
}

/** One of the uploaded files, which must hold one YAML or JSON document. */
export function readDocument(upload: Pick<Upload, 'files'>, file: string) {
  const { lineOf, ...document } = onlyDocument(textOf(upload, file), file);
  const placeOf: Locator = (path) => ({ file, line: lineOf(path), path: path.join('.') });
  return { ...document, placeOf };
}

/** For a format whose values may be anything, so that only its author knows whether `1.10` is a text. */
export function warningOfNumerals(file: string, warnings: Issue[]): ReadNumeral {
  return (numeral) => {
    if (!isNamedAsText(numeral)) warnings.push({ file, line: numeral.line, message: numeralProblem(numeral) });
    return usualReading(numeral);
  };
}

export function onlyDocument(text: string, file: string) {
  const [first, second] = readYamlDocuments(text, file);
  if (!first) throw fileError({ file, line: 1, message: 'It is empty' });
  if (!second) return first;
  throw fileError({ file, line: second.lineOf([]), message: 'A second document starts here, and only one can count' });
}

export function textOf({ files }: Pick<Upload, 'files'>, file: string): string {
  const content = files.get(file)?.content;
  if (!content) throw fileError({ file, message: 'There is no such file in the folder' });
  return decodeSource(content, file);
}

export function documentsOf(upload: Pick<Upload, 'files'>, file: string) {
  return readYamlDocuments(textOf(upload, file), file);
}
