import { posix } from 'node:path';
import { InvalidInputError, parseInput, StepwellError } from '@stepwell/model';
import { decodeSource, nameSchema, readYamlDocuments } from '@stepwell/workspace';
import { z } from 'zod';
import { Layout, pathMappingSchema } from '../reading/path-mapping.ts';
import { refusalOf } from '../reading/read-whole.ts';
import type { FileTree } from '../trees/file-tree.ts';

export const manifestSchema = z.strictObject({
  name: nameSchema,
  description: z.preprocess((given) => given ?? '', z.string()),
  release: z.string({ error: 'must be a text. Put a number such as 1.10 in quotes' }).max(100).default(''),
  /** Of a shipped bundle: no start installs it unasked. */
  onRequest: z.boolean().optional(),
  pathMapping: pathMappingSchema.optional(),
});

export type Manifest = z.output<typeof manifestSchema>;

/** Undefined if the folder has no bundle.yaml. */
export async function findManifest(tree: FileTree, folder = ''): Promise<Manifest | undefined> {
  for (const file of ['bundle.yaml', 'bundle.yml'].map((name) => posix.join(folder, name))) {
    const content = await tree.read(file);
    if (content) return parseManifest(decodeSource(content, file), file);
  }
  return undefined;
}

export async function openBundle(tree: FileTree, folder = ''): Promise<{ manifest: Manifest; layout: Layout }> {
  const manifest = await findManifest(tree, folder);
  if (!manifest)
    throw new InvalidInputError(`There is no ${posix.join(folder, 'bundle.yaml')}, so this is not a bundle`);
  return { manifest, layout: new Layout(manifest.pathMapping, folder) };
}

function parseManifest(text: string, file: string): Manifest {
  const [document, second] = readYamlDocuments(text, file);
  const outcome = 'The bundle is not valid';
  if (second) throw refusalOf(outcome, [{ file, line: second.lineOf([]), message: 'A second document starts here' }]);
  try {
    return parseInput(manifestSchema, document?.value ?? {}, outcome);
  } catch (error) {
    if (!(error instanceof StepwellError && error.issues)) throw error;
    const lineOf = (path = '') => document?.lineOf(path.split('.')) ?? 1;
    throw refusalOf(
      outcome,
      error.issues.map((issue) => ({ file, line: lineOf(issue.path), ...issue })),
    );
  }
}
