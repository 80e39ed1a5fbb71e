import { type Fields, StepwellError } from '@stepwell/model';
import type { OpenRecord, ScriptFields } from '@stepwell/workspace';
import { Layout, type MappedKind } from '../reading/path-mapping.ts';
import { contentTypeOf } from '../reading/read-tree.ts';
import type { TreeDocument } from '../reading/reading.ts';
import { hasDefaultExport, readScript } from '../reading/script-file.ts';
import type { ExportedFile } from './folder-plan.ts';
import { writeYaml } from './write-yaml.ts';

/** A record as a file of its own, with what a sync would read from that. The record's own document comes first. */
export interface OwnFiles {
  files: ExportedFile[];
  documents: TreeDocument[];
}

const layout = new Layout();

/** Undefined for other types, and where the default mapping would read back another record. */
export function ownFilesOf({ id, type: kind, name, spec }: OpenRecord): OwnFiles | undefined {
  const plain = (file: ExportedFile, fields: Fields) =>
    standsFor(file.path, kind, name) ? { files: [file], documents: [{ kind, name, spec: fields }] } : undefined;
  if (kind === 'setting') return plain({ path: `settings/${name}.yaml`, text: writeYaml(spec.value) }, spec);
  if (kind === 'file') return plain({ path: `files/${name}`, fileId: id }, { contentType: contentTypeOf(name) });
  return kind === 'flow' || kind === 'scheduler' ? scriptFiles(kind, name, spec as ScriptFields) : undefined;
}

function scriptFiles(kind: MappedKind, name: string, { script, path: given, modules = {} }: ScriptFields) {
  const path = given ?? `${kind}s/${name}.ts`;
  const imported = Object.entries(modules).map(([path, text]) => ({ path, text }));
  const files = [{ path, text: script }, ...imported];
  const isKept = ({ text }: { text: string }) => text.isWellFormed() && !/^\ufeff|\r/.test(text);
  const isNoRecord = ({ path, text }: (typeof files)[number]) =>
    layout.recordsAt(path).every((mapped) => mapped.kind === kind && !hasDefaultExport(text));
  if (!standsFor(path, kind, name) || !files.every(isKept) || !imported.every(isNoRecord)) return undefined;
  if (given === undefined && imported.length > 0) return undefined;
  try {
    return { files, documents: readScript({ kind, name, path }, script) };
  } catch (error) {
    // Saved through the API, a script's metadata block is not read, and so may be anything.
    if (error instanceof StepwellError) return undefined;
    throw error;
  }
}

function standsFor(path: string, kind: string, name: string): boolean {
  return layout.recordsAt(path).some((mapped) => mapped.kind === kind && mapped.name === name);
}
