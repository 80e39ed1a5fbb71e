import { createHmac } from 'node:crypto';
import type { DeploymentSet, Fields, Issue, RecordHeader } from '@stepwell/model';
import { findRecord, type Ledger, notFound, type OpenRecord, openRecord, type Scope } from '@stepwell/workspace';
import { mapValues } from '../graph/expression.ts';
import type { Graph } from '../graph/graph.ts';
import { graphOfManifest } from '../manifest/manifest-graph.ts';
import type { Manifest } from '../manifest/manifest-schema.ts';
import { sortingKeys } from '../plan/node.ts';
import type { FileFields } from '../readers/upload.ts';
import { newRecord, putRecord, putSealed, readSealed } from './server-records.ts';

/** What a set holds: a manifest, or an upload. The graph of an upload is kept too, so that a newer reader changes no set. */
export interface SetContent {
  format: string;
  graph: Graph;
  manifest?: Manifest;
  upload?: { entry: string; files: FileFields; inputs: Fields };
  warnings?: Issue[];
}

export type SetRecord = OpenRecord<Omit<DeploymentSet, keyof RecordHeader>>;

export const EMPTY_MANIFEST: Manifest = { workloads: {} };

export function contentOfManifest(manifest: Manifest): SetContent {
  return { format: 'manifest', manifest, graph: graphOfManifest(manifest) };
}

/** Gives the one that exists already, if the content is the same. */
export async function storeSet(scope: Scope, project: string, content: SetContent): Promise<SetRecord> {
  const { format, manifest = null, upload } = content;
  // Keyed, since an upload's inputs may be passwords that a plain hash would let one guess.
  const hash = createHmac('sha256', scope.workspace.keys.deriveLasting('deployment set')).update(
    JSON.stringify(manifest ?? content, sortingKeys),
  );
  const name = `${project}/${hash.digest('hex').slice(0, 20)}`;
  await scope.tables.lock(`set:${name}`);
  const known = await findRecord(scope.tables, 'set', name);
  if (known) return openRecord(scope, known);
  const spec = { format, manifest, entry: upload?.entry ?? null, files: Object.keys(upload?.files ?? {}) };
  const blobId = manifest ? null : await putSealed(scope, JSON.stringify(content));
  return putRecord(scope, { ...newRecord(scope.actor, 'set', name, project, spec), blobId });
}

/** With no check of rights. Null stands for the empty one. */
export async function loadSet(ledger: Ledger, name: string | null): Promise<SetContent> {
  if (name === null) return contentOfManifest(EMPTY_MANIFEST);
  const record = await findRecord(ledger.tables, 'set', name);
  if (!record) throw notFound('set', name);
  return record.blobId
    ? JSON.parse(await readSealed(ledger, record.blobId))
    : contentOfManifest(record.spec.manifest as Manifest);
}

/** What `diff` compares. Of an upload that is a digest of each file, and not its inputs, since both may hold secrets. */
export function comparable(ledger: Ledger, { manifest, upload }: SetContent): Fields {
  const key = ledger.workspace.keys.deriveLasting('deployment set');
  const digest = (value: unknown) =>
    createHmac('sha256', key).update(JSON.stringify(value, sortingKeys)).digest('hex').slice(0, 12);
  return manifest ?? { files: mapValues(upload?.files ?? {}, digest), inputs: mapValues(upload?.inputs ?? {}, digest) };
}
