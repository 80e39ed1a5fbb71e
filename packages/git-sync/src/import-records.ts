import { PermissionDeniedError } from '@stepwell/model';
import {
  type Actor,
  applyDocuments,
  findRecord,
  keyOf,
  nameSchema,
  removeRecords,
  type Scope,
  type Workspace,
} from '@stepwell/workspace';
import { z } from 'zod';
import { type Change, changesOf } from './mirror/apply-plan.ts';
import { recordKeyOf } from './mirror/owner.ts';
import { prepareDocument } from './mirror/prepare-document.ts';
import { documentsSchema } from './reading/document-schema.ts';
import { refusalOf } from './reading/read-whole.ts';
import { placedIssues, type TreeDocument } from './reading/reading.ts';

export const importSchema = z.strictObject({
  resources: documentsSchema.describe('The records to create or replace'),
  project: nameSchema.optional().describe('For the records that name none'),
  dryRun: z.boolean().default(false).describe('Says what would change, and changes nothing'),
});

export interface Imported {
  dryRun: boolean;
  changes: Change[];
  unchanged: number;
}

/** What a flow's metadata block makes is the flow's, so that a later import without the entry removes it. */
const ownerFor = (flow: string) => ({ type: 'flow', id: `flow:${flow}`, name: flow });

/** Creates or replaces the records of a tree: all of them, or none. Afterwards they are the server's own. */
export async function importRecords(
  workspace: Workspace,
  actor: Actor,
  { resources, project, dryRun }: z.output<typeof importSchema>,
): Promise<Imported> {
  const documents: TreeDocument[] = [];
  await workspace.read(actor, async (scope) => {
    for (const document of resources)
      documents.push(await prepareDocument(scope, { ...document, project: document.project ?? project }));
  });
  const rollBack = new Error('A dry run');
  let imported: Imported = { dryRun, changes: [], unchanged: 0 };
  await workspace
    .write(actor, async (scope) => {
      imported = { dryRun, ...(await applyAll({ ...scope, isDryRun: dryRun }, documents)) };
      if (dryRun) throw rollBack;
    })
    .catch((error) => error === rollBack || Promise.reject(error));
  return imported;
}

async function applyAll(scope: Scope, documents: TreeDocument[]): Promise<Omit<Imported, 'dryRun'>> {
  const { tables } = scope;
  await tables.lock('records');
  const ofFlows = new Set<TreeDocument>();
  for (const document of documents.filter(({ madeFor }) => madeFor)) {
    const holder = (await findRecord(tables, document.kind, document.name))?.source?.owner;
    if (!holder || holder.type === 'flow') ofFlows.add(document);
  }
  const applied = await applyDocuments(scope, documents, (document: TreeDocument) =>
    document.madeFor && ofFlows.has(document)
      ? { bundle: null, source: { owner: ownerFor(document.madeFor), path: document.file ?? '' } }
      : undefined,
  );

  const keys = new Set(documents.map(keyOf));
  const gone = [];
  for (const { document, error } of applied) {
    if (error || !['flow', 'scheduler'].includes(document.kind)) continue;
    const made = await tables.records.list({ sourceId: ownerFor(document.name).id });
    gone.push(...made.filter((record) => !keys.has(recordKeyOf(record))));
  }
  const kept = await removeRecords(scope, gone);
  const errors = [...applied, ...kept].flatMap(({ error }) => error ?? []);
  if (errors.length > 0) {
    const issues = [...applied.flatMap(placedIssues), ...kept.map(({ error: { message } }) => ({ message }))];
    const isDenied = errors.some((error) => error instanceof PermissionDeniedError);
    throw refusalOf('Nothing was imported', issues, isDenied ? PermissionDeniedError : undefined);
  }
  return {
    changes: changesOf(applied, gone),
    unchanged: applied.filter(({ result }) => result === 'unchanged').length,
  };
}
