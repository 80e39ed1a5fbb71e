import { posix } from 'node:path';
import { InvalidInputError, parseInput, StepwellError, valueAt } from '@stepwell/model';
import { decodeSource, nameSchema, readYamlDocuments } from '@stepwell/workspace';
import { z } from 'zod';
import { Layout, pathMappingSchema } from '../reading/path-mapping.ts';
import { refusalOf } from '../reading/read-whole.ts';
import type { FileTree } from '../trees/file-tree.ts';

export const manifestSchema = z.strictObject({
  name: nameSchema.describe('An install under the same name is an upgrade'),
  description: z.preprocess((given) => given ?? '', z.string()).describe('What the bundle is for'),
  release: z
    .string({ error: 'must be a text. Put a number such as 1.5 in quotes' })
    .max(100)
    .default('')
    .describe('Its version, such as 1.2.0'),
  onRequest: z.boolean().optional().describe('Of a shipped bundle: no start installs it unasked'),
  pathMapping: pathMappingSchema.optional().describe('In place of the default folders'),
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
  if (valueAt(document?.value, 'version') !== undefined)
    throw refusalOf(outcome, [
      { file, line: document?.lineOf(['version']), path: 'version', message: 'is called release' },
    ]);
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
