import { isDeepStrictEqual } from 'node:util';
import { DEFAULT_PROJECT, type Fields, formatBytes, MASK } from '@stepwell/model';
import {
  ADMINISTRATOR,
  keyOf,
  type OpenRecord,
  openRecord,
  presentRecord,
  type ResourceDocument,
  requireRecord,
  type Scope,
} from '@stepwell/workspace';
import { z } from 'zod';
import { recordKeyOf } from '../mirror/owner.ts';
import { type ExportedFile, FolderPlan } from './folder-plan.ts';
import { ownFilesOf } from './own-files.ts';
import { writeYaml } from './write-yaml.ts';

export interface Exported {
  project: string;
  records: number;
  files: ExportedFile[];
  warnings: string[];
}

/** They belong to one server, and are exported only when they are asked for. */
const OF_THE_SERVER = ['user', 'team', 'identity_provider', 'git_config', 'known_host', 'object', 'artefact'];
const FROM_OWN_FILE = ['script', 'path', 'modules'];
const LARGEST_INLINE_BYTES = 8 * 1024 * 1024;

/**
 * The records of a project that the actor may read, as a folder that the default mapping reads back. What a record's
 * own file cannot say is in resources/, and so is all of a record that cannot have a file of its own.
 */
export async function exportProject(scope: Scope, selector: string, types?: string[]): Promise<Exported> {
  const { name: project, spec } = await requireRecord(scope, 'project', selector, 'read');
  const records = await exportable(scope, project, types);
  const folder = new FolderPlan();
  const documents = new Map<string, ResourceDocument | undefined>();
  const warnings: string[] = [];
  if (project === DEFAULT_PROJECT && spec.onFailure)
    warnings.push('The onFailure of the default project is left out, since every server has that project');

  // Flows first, since their metadata blocks stand for other records.
  for (const record of [...records.values()].sort((a, b) => Number(b.type === 'flow') - Number(a.type === 'flow'))) {
    if (documents.has(recordKeyOf(record))) continue;
    const { files = [], documents: [own, ...made] = [] } = ownFilesOf(record) ?? {};
    const holds = (document: ResourceDocument) =>
      !documents.has(keyOf(document)) &&
      isSame(scope, records.get(keyOf(document)), { ...document, project: document.project ?? project });
    if (
      own &&
      made.every(holds) &&
      scope.workspace.recordType(own.kind).spec.safeParse(own.spec).success &&
      folder.add(files)
    ) {
      for (const document of made) documents.set(keyOf(document), undefined);
      documents.set(recordKeyOf(record), remainderOf(scope, record, own));
    } else documents.set(recordKeyOf(record), await wholeOf(scope, record, warnings));
  }

  for (const type of scope.workspace.recordTypes.keys()) {
    const ofType = [...documents.values()].filter((document) => document?.kind === type);
    if (ofType.length > 0) folder.add([{ path: `resources/${type}.yaml`, text: ofType.map(writeYaml).join('---\n') }]);
  }
  return { project, records: records.size, files: folder.files, warnings };
}

async function exportable(scope: Scope, project: string, types?: string[]): Promise<Map<string, OpenRecord>> {
  const { actor, tables, workspace } = scope;
  const wanted = types?.map((type) => workspace.recordType(type).type);
  const records = (await tables.records.list({ projects: [project] })).filter((record) => {
    const { type, name, bundle, source } = record;
    const isOnEveryServer = [`role/${ADMINISTRATOR}`, `project/${DEFAULT_PROJECT}`].includes(`${type}/${name}`);
    const isByProduct = ['execution', 'object'].includes(source?.owner.type ?? '');
    if (isOnEveryServer || bundle || type === 'bundle' || isByProduct) return false;
    return (
      workspace.recordTypes.has(type) &&
      !workspace.resource(type).isWrittenByServer &&
      (wanted?.includes(type) ?? !OF_THE_SERVER.includes(type)) &&
      actor.rights.allows('read', record)
    );
  });
  return new Map(records.map((record) => [recordKeyOf(record), openRecord(scope, record)]));
}

/** Whether applying the document would leave the record as it is. Roles that it does not give stay. */
function isSame({ workspace }: Scope, record: OpenRecord | undefined, document: ResourceDocument): boolean {
  if (!record || record.project !== document.project || record.description !== (document.description ?? ''))
    return false;
  const spec = workspace.recordType(record.type).spec.safeParse(document.spec).data;
  const roles = record.spec.roles;
  return spec !== undefined && isDeepStrictEqual(JSON.parse(JSON.stringify({ roles, ...spec })), record.spec);
}

/** The fields in which a record differs from what its own file says, if there are any. */
function remainderOf(scope: Scope, record: OpenRecord, own: ResourceDocument): ResourceDocument | undefined {
  const said: Fields = scope.workspace.recordType(record.type).spec.parse(own.spec);
  const differing = Object.entries(record.spec).filter(
    ([field, value]) => !FROM_OWN_FILE.includes(field) && !isDeepStrictEqual(value, said[field]),
  );
  const description = record.description === (own.description ?? '') ? undefined : record.description;
  const project = record.project === (own.project ?? DEFAULT_PROJECT) ? undefined : record.project;
  if (differing.length === 0 && description === undefined && project === undefined) return undefined;
  const spec = differing.length > 0 ? Object.fromEntries(differing) : undefined;
  return { kind: record.type, name: record.name, description, project, spec: spec as Fields };
}

async function wholeOf(scope: Scope, record: OpenRecord, warnings: string[]): Promise<ResourceDocument | undefined> {
  const { type: kind, name } = record;
  const type = scope.workspace.recordType(kind);
  const shown = presentRecord(scope, type, record);
  const spec = Object.fromEntries(
    Object.entries(type.spec.shape).flatMap(([field, schema]) =>
      isDeepStrictEqual(shown[field], z.safeParse(schema, undefined).data) ? [] : [[field, shown[field]]],
    ),
  );
  if (kind === 'secret') delete spec.values;
  if (type.sealed && JSON.stringify(spec).includes(MASK)) {
    warnings.push(`The ${kind} "${name}" has a credential in it, which is masked. For another server, use a secret`);
  }
  if (kind === 'file') {
    if (Number(shown.size) > LARGEST_INLINE_BYTES) {
      const limit = formatBytes(LARGEST_INLINE_BYTES);
      warnings.push(`The file "${name}" is left out: its name cannot be a path, and it is larger than ${limit}`);
      return undefined;
    }
    spec.base64 = (await scope.tables.blobs.get(String(record.blobId))).toString('base64');
  }
  const project = record.project === DEFAULT_PROJECT || kind === 'project' ? undefined : record.project;
  const isDescribed = record.description !== '' || 'script' in spec;
  return { kind, name, description: isDescribed ? record.description : undefined, project, spec };
}
