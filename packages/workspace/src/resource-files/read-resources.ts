import { isPlainObject, suggestion } from '@stepwell/model';
import { decodeSource, fileError } from '@stepwell/sandbox';
import type { ResourceDocument } from './apply.ts';
import { readYamlDocuments } from './read-yaml.ts';

const FIELDS = ['kind', 'name', 'description', 'project', 'spec'];

/** Reads the records in a YAML or JSON file: each document is one, or a list of them. Errors name file and line. */
export function readResources(content: Uint8Array, file: string): ResourceDocument[] {
  // Files that were joined into one each bring their own byte-order mark.
  const text = decodeSource(content, file).replace(/^\ufeff/gm, '');
  return readYamlDocuments(text, file).flatMap(({ value, lineOf }) =>
    Array.isArray(value)
      ? value.map((item, index) => toResource(item, file, (path) => lineOf([String(index), ...path])))
      : [toResource(value, file, lineOf)],
  );
}

export function toResource(value: unknown, file: string, lineOf: (path: string[]) => number): ResourceDocument {
  const refuse = (path: string[], message: string) => fileError({ file, line: lineOf(path), message });
  if (!isPlainObject(value)) throw refuse([], 'A record is a mapping with kind, name and spec');
  const unknown = Object.keys(value).find((field) => !FIELDS.includes(field));
  if (unknown !== undefined) {
    throw refuse(
      [unknown],
      `"${unknown}" is not a known field${suggestion(unknown, FIELDS) || ". A type's own fields go under spec"}`,
    );
  }
  const text = (field: string): string | undefined => {
    const given = value[field] ?? undefined;
    if (given === undefined || typeof given === 'string') return given;
    throw refuse([field], `${field} must be a text. Put it in quotes`);
  };
  const [kind, name] = [text('kind'), text('name')];
  if (!kind || !name) throw refuse([], `${kind ? 'name' : 'kind'} is required`);
  const spec = value.spec ?? {};
  if (!isPlainObject(spec)) throw refuse(['spec'], "spec must be a mapping of the type's own fields");
  const misplaced = ['name', 'description', 'project'].find((field) => field in spec);
  if (misplaced) throw refuse(['spec', misplaced], `${misplaced} goes beside spec, not under it`);

  const lines = Object.fromEntries([
    ...FIELDS.map((field) => [field, lineOf([field])]),
    ...Object.keys(spec).map((field) => [field, lineOf(['spec', field])]),
  ]);
  // Kubernetes writes kinds as GitConfig, and a flow as gitConfig.
  const type = kind
    .trim()
    .replace(/(?<=[a-z])(?=[A-Z])|-/g, '_')
    .toLowerCase();
  return {
    kind: type,
    name,
    description: text('description'),
    project: text('project'),
    spec,
    file,
    line: lineOf([]),
    lines,
  };
}
