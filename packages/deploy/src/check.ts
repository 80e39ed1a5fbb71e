import { type Issue, isPlainObject } from '@stepwell/model';
import { read } from './deployments/source.ts';
import { compilePipeline } from './pipelines/compile.ts';
import { expand } from './plan/expand.ts';
import type { Upload } from './readers/reader.ts';
import { readerFor } from './readers/readers.ts';
import { documentsOf, textOf } from './readers/upload.ts';
import { withAnyImage } from './score/score-reader.ts';
import { contentOfManifest, EMPTY_MANIFEST } from './state/sets.ts';

/** Finds all that can be found with no server, which is all but what rules and modules decide. It throws what is wrong. */
export async function checkUpload(upload: Upload): Promise<{ format: string; nodes: number; warnings: Issue[] }> {
  const given = readerFor(upload).format === 'score' ? withAnyImage(upload) : upload;
  const { format, graph, warnings = [] } = await read(given, async () => contentOfManifest(EMPTY_MANIFEST), true);
  return { format, nodes: expand(graph, undefined).length, warnings };
}

/** Undefined if the main file is no pipeline. It throws what is wrong with one. */
export function checkPipeline(upload: Upload) {
  const { entry } = upload;
  const document = documentsOf(upload, entry)[0]?.value;
  if (!isPlainObject(document) || !('jobs' in document || 'on' in document)) return undefined;
  const { on, program } = compilePipeline(textOf(upload, entry), entry);
  return { format: 'pipeline', jobs: program.jobs.length, triggers: Object.keys(on) };
}
