import { type Issue, isPlainObject, ResourceNotFoundError } from '@stepwell/model';
import { applyDocuments, findRecord, keyOf, SYSTEM, type Workspace } from '@stepwell/workspace';
import { loadFolder } from './load-folder.ts';
import { distinctIssues, placedIssues, type Reading } from './reading/reading.ts';
import type { ReaderSettings } from './reading/sources.ts';

export interface Checked {
  /** How many records are in order. */
  valid: number;
  errors: Issue[];
  /** The records that it needs and does not hold, which a server may have. */
  warnings: Issue[];
}

/** Saves a tree's records in a workspace that is thrown away afterwards, so that it checks all that a server would. */
export async function checkReading(workspace: Workspace, reading: Reading, settings: ReaderSettings): Promise<Checked> {
  const assumed = await assumeProjectsAndRoles(workspace, reading);
  const { changes, unchanged, conflicts, errors, refused } = await loadFolder(workspace, 'check', reading, settings);
  const unmet = refused.filter(({ error }) => error instanceof ResourceNotFoundError);
  const lacking = unmet.filter(({ document }) => workspace.recordTypes.has(document.kind)).flatMap(placedIssues);
  const warnedOf = new Set(lacking.map((issue) => JSON.stringify(issue)));
  return {
    valid: changes.length + unchanged,
    errors: [...errors.filter((issue) => !warnedOf.has(JSON.stringify(issue))), ...conflicts],
    warnings: distinctIssues([...assumed, ...lacking]),
  };
}

/** These are seldom in a repository, and without them nothing that names one would be checked to the end. */
function assumeProjectsAndRoles(workspace: Workspace, { documents }: Reading): Promise<Issue[]> {
  const held = new Set(documents.map(keyOf));
  const needs = documents.flatMap(({ project, spec: { roles }, file, line }) => [
    { kind: 'project', name: project, file, line },
    ...[roles].flat().map((role) => ({ kind: 'role', name: isPlainObject(role) ? role.name : role, file, line })),
  ]);
  return workspace.write(SYSTEM, async (scope) => {
    const warnings: Issue[] = [];
    for (const { kind, name, ...place } of needs) {
      if (typeof name !== 'string' || held.has(keyOf({ kind, name })) || (await findRecord(scope.tables, kind, name)))
        continue;
      const [made] = await applyDocuments(scope, [{ kind, name, spec: {} }]);
      if (!made?.error) warnings.push({ ...place, message: `There is no ${kind} named "${name}"` });
    }
    return warnings;
  });
}
