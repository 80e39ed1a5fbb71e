import type { Issue } from '@stepwell/model';
import { read } from './deployments/source.ts';
import { expand } from './plan/expand.ts';
import type { Upload } from './readers/reader.ts';
import { contentOfManifest, EMPTY_MANIFEST } from './state/sets.ts';

/** Finds all that can be found with no server, which is all but what rules and modules decide. It throws what is wrong. */
export async function checkUpload(upload: Upload): Promise<{ format: string; nodes: number; warnings: Issue[] }> {
  const { format, graph, warnings = [] } = await read(upload, async () => contentOfManifest(EMPTY_MANIFEST), true);
  return { format, nodes: expand(graph, undefined).length, warnings };
}
