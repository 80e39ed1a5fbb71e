import { posix } from 'node:path';
import { isPlainObject, type Json, schemaMessage } from '@stepwell/model';
import { mapValues, type Place } from '../graph/expression.ts';
import { refusalOf } from '../graph/problems.ts';
import { pick } from '../graph/value.ts';
import { alteredNumerals, numeralWarning } from '../readers/numerals.ts';
import type { Upload } from '../readers/reader.ts';
import { documentsOf } from '../readers/upload.ts';
import { type Findings, faultAt } from './findings.ts';
import { type HubManifest, hubManifestSchema } from './manifest-schema.ts';

export type Files = Upload['files'];
export type Placed<Entry> = Entry & { at: Place };

export interface ManifestFile extends HubManifest {
  file: string;
  folder: string;
  placeOf(...path: (string | number)[]): Place;
}

/** A field that the format does not have is a warning, since real manifests have many. */
export function readManifest(files: Files, file: string, findings: Findings): ManifestFile {
  const [document, second] = documentsOf({ files }, file);
  if (!document) throw faultAt({ file, line: 1 }, 'It is empty');
  if (second) findings.warn({ file, line: second.lineOf([]) }, 'A second document starts here, and is not read');
  const placeOf = (...path: PropertyKey[]) => ({ file, line: document.lineOf(path.map(String)) });

  const value = withoutBlanks(document.value);
  for (const numeral of alteredNumerals(files.get(file), document.value)) {
    const { path, written } = numeral;
    // The format's own fields are texts, while a user's value may be anything.
    if (path.some(isUsersOwn)) findings.warn(placeOf(...path), numeralWarning(numeral));
    else Reflect.set(Object(pick(value, path.slice(0, -1))), String(path.at(-1)), written);
  }
  for (const issue of hubManifestSchema.safeParse(value, { error: schemaMessage }).error?.issues ?? []) {
    for (const [index, key] of (issue.code === 'unrecognized_keys' ? issue.keys : []).entries()) {
      findings.warn(placeOf(...issue.path, key), `"${key}" ${issue.message.split('\n')[index]}, and has no effect`);
      Reflect.deleteProperty(Object(pick(value, issue.path.map(String))), key);
    }
  }
  const parsed = hubManifestSchema.safeParse(value, { error: schemaMessage });
  if (parsed.success) return { ...parsed.data, file, folder: posix.dirname(file), placeOf };
  throw refusalOf(
    parsed.error.issues.map(({ path, message }) => ({
      ...placeOf(...path),
      path: path.join('.'),
      message: pick(value, path.map(String)) === undefined ? 'is required' : message,
    })),
  );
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
  return new Map(
    [...files].flatMap(([path, file]) => (path.startsWith(prefix) ? [[path.slice(prefix.length), file]] : [])),
  );
}
