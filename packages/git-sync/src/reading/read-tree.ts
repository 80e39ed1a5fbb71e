import { decodeSource, definedTwice, fileError, keyOf, readResources, readYamlValue } from '@stepwell/workspace';
import { lookup } from 'mime-types';
import { type FileTree, readListed } from '../trees/file-tree.ts';
import type { Layout, MappedFile } from './path-mapping.ts';
import { type Failure, failureOf, type Reading, type TreeDocument } from './reading.ts';
import { readScript } from './script-file.ts';

/** The fields that a file of its own gives to a record. A document without them adds to that record. */
const CONTENT_FIELDS: Record<string, string[]> = {
  flow: ['script'],
  scheduler: ['script'],
  setting: ['value'],
  file: ['text', 'base64'],
};

/** Turns a tree into documents. It compiles nothing, and a file at fault does not stop the others. */
export async function readTree(tree: FileTree, layout: Layout): Promise<Reading> {
  const documents = new Map<string, TreeDocument>();
  const failures: Failure[] = [];
  const files = await layout.filesIn(tree);
  const isImport = ({ kind }: MappedFile) => kind === 'import';
  const inOwnFile = new Set(files.filter((file) => !isImport(file)).map(keyOf));

  function add(document: TreeDocument, isImported: boolean): void {
    const key = keyOf(document);
    const first = documents.get(key);
    const adds =
      isImported && inOwnFile.has(key) && !CONTENT_FIELDS[document.kind]?.some((field) => field in document.spec);
    if (adds && !first?.completedBy) {
      // Without a first, its own file is at fault, and the record stays as it is.
      if (first) documents.set(key, completed(first, document));
    } else if (first) {
      const { file = '', line } = document;
      const message = definedTwice({ ...first, file: adds ? first.completedBy : first.file }).message;
      failures.push({ file, key, issues: [{ file, line, message }] });
    } else documents.set(key, document);
  }

  for (const file of [...files.filter((file) => !isImport(file)), ...files.filter(isImport)]) {
    try {
      for (const document of await readFile(tree, file)) add(document, isImport(file));
    } catch (error) {
      failures.push(failureOf(error, file.path, isImport(file) ? undefined : file));
    }
  }
  const isImported = (path: string) => layout.recordsAt(path).some(isImport);
  return { tree, documents: withProjects([...documents.values()]), failures, isImported };
}

async function readFile(tree: FileTree, mapped: MappedFile): Promise<TreeDocument[]> {
  const { kind, name, path: file } = mapped;
  if (kind === 'file') return [{ kind, name, file, spec: { contentType: contentTypeOf(name) }, lacks: 'content' }];
  const content = await readListed(tree, file);
  if (kind === 'setting')
    return [{ kind, name, file, line: 1, spec: { value: readYamlValue(decodeSource(content, file), file) } }];

  const documents = kind === 'import' ? readResources(content, file) : readScript(mapped, decodeSource(content, file));
  const bundle = documents.find((document) => document.kind === 'bundle');
  if (bundle) throw fileError({ file, line: bundle.line, message: 'A bundle is made by: stepwell bundle install' });
  return documents;
}

export function contentTypeOf(name: string): string {
  // The registered type of .ts is a video format.
  return /\.m?ts$/.test(name) ? 'text/plain' : (name.includes('.') && lookup(name)) || 'application/octet-stream';
}

/** What a script's metadata block makes lies in that script's project, unless it names another. */
function withProjects(documents: TreeDocument[]): TreeDocument[] {
  const scripts = new Map(documents.filter(({ lacks }) => lacks === 'modules').map((script) => [script.file, script]));
  return documents.map((document) => {
    const script = document.madeFor === undefined ? undefined : scripts.get(document.file);
    return script ? { ...document, project: document.project ?? script.project } : document;
  });
}

function completed(own: TreeDocument, more: TreeDocument): TreeDocument {
  return {
    ...own,
    description: more.description ?? own.description,
    project: more.project ?? own.project,
    spec: { ...own.spec, ...more.spec },
    completedBy: more.file,
    moreLines: Object.fromEntries(Object.keys(more.spec).map((field) => [field, more.lines?.[field] ?? 1])),
  };
}
