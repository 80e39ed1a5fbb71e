import { posix } from 'node:path';
import { isPlainObject, type Json } from '@stepwell/model';
import { isNamedAsText, type Numeral, numeralProblem } from '@stepwell/workspace';
import { mapValues, type Place } from '../graph/expression.ts';
import type { Upload } from '../readers/reader.ts';
import { documentsOf } from '../readers/upload.ts';
import { type Findings, faultAt } from './findings.ts';
import { fitToSchema } from './fit-to-schema.ts';
import type { HubManifest } from './manifest-schema.ts';

export type Files = Upload['files'];
export type Placed<Entry> = Entry & { at: Place };

export interface ManifestFile extends HubManifest {
  file: string;
  folder: string;
  placeOf(...path: (string | number)[]): Place;
}

export function readManifest(files: Files, file: string, findings: Findings): ManifestFile {
  const [document, second] = documentsOf({ files }, file);
  if (!document) throw faultAt({ file, line: 1 }, 'It is empty');
  if (second) findings.warn({ file, line: second.lineOf([]) }, 'A second document starts here, and is not read');
  const value = withoutBlanks(document.valueWith((numeral) => readNumeral(numeral, file, findings)));
  const { manifest, placeOf } = fitToSchema(value, (path) => ({ file, line: document.lineOf(path) }), findings);
  return { ...manifest, file, folder: posix.dirname(file), placeOf };
}

/** The format's own fields are texts, and a single value ends as one in a variable or a template. */
function readNumeral(numeral: Numeral, file: string, findings: Findings): Json {
  const { path, line, written, number } = numeral;
  const own = path.findIndex(isUsersOwn);
  if (own === -1 || isNamedAsText(numeral)) return written;
  const isSingle = own === path.length - 1;
  const asText = `${written} is read as a text. Write "${written}" for that, or ${number} for the number`;
  findings.warn({ file, line }, isSingle ? asText : numeralProblem(numeral));
  return isSingle ? written : number;
}

const isUsersOwn = (key: string) => key === 'value' || key === 'default';

/** A key with nothing after it counts as absent. Users' own values stay as they are. */
function withoutBlanks(value: Json, key = ''): Json {
  if (isUsersOwn(key)) return value;
  if (Array.isArray(value)) return value.map((item) => withoutBlanks(item));
  if (!isPlainObject(value)) return value;
  return mapValues(Object.fromEntries(Object.entries(value).filter(([, item]) => item !== null)), withoutBlanks);
}

/** The entries of a list at this path, each with its line. */
export function placed<Entry extends object>(manifest: ManifestFile, entries: Entry[], ...path: (string | number)[]) {
  return entries.map((entry, index): Placed<Entry> => ({ ...entry, at: manifest.placeOf(...path, index) }));
}

export function placedNames(manifest: ManifestFile, names: string[], ...path: (string | number)[]) {
  const entries = names.map((name) => ({ name }));
  return placed(manifest, entries, ...path);
}

/** A path that a manifest gives, as one among the files. */
export function pathFrom(folder: string, path: string, at: Place | undefined): string {
  if (posix.isAbsolute(path)) throw faultAt(at, `${path} is an absolute path, and only a relative one is supported`);
  return posix.join(folder, path).replace(/\/$/, '');
}

/** The files below a folder, by their paths from it. */
export function filesIn(files: Files, folder: string): Files {
  const prefix = folder === '.' ? '' : `${folder}/`;
  const inside: Files = new Map();
  for (const [path, file] of files) if (path.startsWith(prefix)) inside.set(path.slice(prefix.length), file);
  return inside;
}
