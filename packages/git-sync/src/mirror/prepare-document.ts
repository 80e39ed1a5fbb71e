import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { StepwellError } from '@stepwell/model';
import { findRecord, type Scope, scriptPath, scriptShape, uploadContent } from '@stepwell/workspace';
import { z } from 'zod';
import type { TreeDocument } from '../reading/reading.ts';

const scriptSchema = z.object(scriptShape);

/**
 * Does what is slow before the transaction: compiles a script, whose result is remembered, and stores a file's bytes.
 * What is wrong with the document is left for the save to say.
 */
export async function prepareDocument(scope: Scope, document: TreeDocument, given?: Buffer): Promise<TreeDocument> {
  const { actor, tables, workspace } = scope;
  const { kind, name, spec } = document;
  if (!['flow', 'scheduler', 'file'].includes(kind)) return document;
  const stored = await findRecord(tables, kind, name);
  const target = stored ?? { type: kind, project: document.project ?? actor.project };
  if (!actor.rights.allows(stored ? 'update' : 'create', target)) return document;

  if (kind === 'file') {
    const { base64, ...rest } = spec;
    const encoded = z.base64().safeParse(base64).data;
    const bytes = given ?? (encoded === undefined ? undefined : Buffer.from(encoded, 'base64'));
    if (!bytes) return document;
    const isSame = stored?.derived.sha256 === createHash('sha256').update(bytes).digest('hex');
    const content = isSame ? {} : { content: await uploadContent(workspace, Readable.from(inChunks(bytes))) };
    return { ...document, spec: { ...rest, ...content } };
  }

  // A script that was exported from here and comes back as it was gets no path, and so no new version.
  const { script, path: storedPath, modules } = stored?.spec ?? {};
  const isAsItWas = script === spec.script && !spec.modules && Object.keys(modules ?? {}).length === 0;
  const placed = isAsItWas ? { ...spec, path: storedPath && spec.path, modules } : spec;
  const fields = scriptSchema.safeParse(placed).data;
  if (fields) {
    const path = scriptPath(name, fields);
    await workspace.bundles.compile({ ...fields.modules, [path]: fields.script }, path).catch((error) => {
      if (!(error instanceof StepwellError)) throw error;
    });
  }
  return { ...document, spec: placed };
}

function* inChunks(bytes: Buffer, size = 1024 * 1024): Iterable<Buffer> {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}
