import { InvalidInputError, mergeDeeply } from '@stepwell/model';
import { assertAllowed, requireRecord, type Scope } from '@stepwell/workspace';
import type { Path } from '../graph/expression.ts';
import type { Graph } from '../graph/graph.ts';
import { refusalOf } from '../graph/problems.ts';
import { applyDelta, dropWorkloads } from '../manifest/delta.ts';
import { byPath, graphOfManifest, parseManifest } from '../manifest/manifest-graph.ts';
import type { Manifest } from '../manifest/manifest-schema.ts';
import { operationsOf } from '../plan/node.ts';
import type { Locator, Upload } from '../readers/reader.ts';
import { readerFor } from '../readers/readers.ts';
import { fieldsOfUpload, uploadOf } from '../readers/upload.ts';
import { deltaOf } from '../state/deltas.ts';
import { findDeployment, historyOf } from '../state/deployments.ts';
import type { EnvironmentRecord } from '../state/environments.ts';
import { loadSet, type SetContent } from '../state/sets.ts';
import type { SourceRequest } from './requests.ts';

/** What a source gives before it is changed. `placeOf` is there if it came from a file. */
type Found = SetContent & { placeOf?: Locator };

/** The name of the set that a reference means, or null for the empty one. It is always of the environment's project. */
export async function setNameOf(
  scope: Scope,
  environment: EnvironmentRecord,
  reference: string,
): Promise<string | null> {
  const { project } = environment;
  const [, scheme = 'deployment', which = reference] = /^(environment|deployment|set):\/\/(.+)$/s.exec(reference) ?? [];
  if (scheme === 'deployment') return (await findDeployment(scope, environment.name, which)).spec.set;
  const name = which === '.' ? environment.name : which.includes('/') ? which : `${project}/${which}`;
  const record = await requireRecord(scope, scheme, name, 'read');
  // A set's files and inputs may hold secrets, which whoever can run scripts in another project could then read.
  if (record.project !== project)
    throw new InvalidInputError(`The ${scheme} "${name}" is not of the project "${project}"`);
  return scheme === 'set' ? record.name : (await findDeployment(scope, record.name, 'HEAD')).spec.set;
}

/** What the environment has, or is about to have once its queue is through. */
export async function headSetOf(scope: Scope, environment: EnvironmentRecord): Promise<string | null> {
  return (await historyOf(scope, environment.name, 1))[0]?.spec.set ?? null;
}

/** Reads a request's source, and applies its changes. */
export async function resolveSource(
  scope: Scope,
  environment: EnvironmentRecord,
  request: SourceRequest,
): Promise<SetContent> {
  const { placeOf, ...content } = await find(scope, environment, request);
  assertMayRun(scope, environment.project, content.graph);
  const { delta, dropWorkloads: dropped } = request;
  if (delta === undefined && dropped.length === 0) return content;
  const kept = dropWorkloads(manifestOf(content), dropped);
  if (delta === undefined) return { ...content, manifest: kept, graph: graphOfManifest(kept, placeOf) };
  const manifest = parseManifest(applyDelta(kept, await deltaOf(scope, delta)), placeOf);
  return { ...content, manifest, graph: graphOfManifest(manifest, placeOf) };
}

async function find(
  scope: Scope,
  environment: EnvironmentRecord,
  { manifest, files, entry, from, inputs }: SourceRequest,
): Promise<Found> {
  if ([manifest, files, from].filter((given) => given !== undefined).length > 1)
    throw new InvalidInputError('Give only one of manifest, files and from');
  if (entry !== undefined && !files) throw new InvalidInputError('entry goes with files');
  const present = async () => loadSet(scope, await headSetOf(scope, environment));
  if (files) return read(await withInherited(uploadOf({ files, entry, inputs }), present), present);
  const content = manifest
    ? contentOf(manifest)
    : from === undefined
      ? await present()
      : await loadSet(scope, await setNameOf(scope, environment, from));
  if (Object.keys(inputs ?? {}).length === 0) return content;
  if (!content.upload) throw new InvalidInputError('A manifest takes no inputs');
  return read(uploadOf({ ...content.upload, inputs: mergeDeeply(content.upload.inputs, inputs ?? {}) }), present);
}

async function withInherited(upload: Upload, present: () => Promise<SetContent>): Promise<Upload> {
  const { inherit, format } = readerFor(upload);
  const earlier = inherit && (await present());
  if (!inherit || earlier?.format !== format || !earlier.upload) return upload;
  return { ...upload, inputs: { ...(await inherit(upload, earlier.upload.inputs)), ...upload.inputs } };
}

/** `present` gives what the environment has, for a file that is only a change to that. */
export async function read(upload: Upload, present: () => Promise<SetContent>, onlyChecks = false): Promise<Found> {
  const reader = readerFor(upload);
  const reading = await reader.read(upload);
  const { unanswered = [] } = reading;
  if (unanswered.length > 0 && !onlyChecks) throw refusalOf(unanswered);
  const warnings = unanswered.length > 0 ? [...(reading.warnings ?? []), ...unanswered] : reading.warnings;
  if ('graph' in reading)
    return { format: reader.format, graph: reading.graph, upload: fieldsOfUpload(upload), warnings };
  if ('manifest' in reading) {
    if (Object.keys(upload.inputs).length > 0) throw new InvalidInputError('A manifest takes no inputs');
    return { ...contentOf(reading.manifest, reading.placeOf), warnings };
  }
  const { delta, placeOf = byPath } = reading;
  const isWritten = ([section, name = '']: Path) =>
    Object.hasOwn((section === 'shared' ? delta.shared : delta.workloads) ?? {}, name);
  const manifest = applyDelta(manifestOf(await present()), delta);
  return { ...contentOf(manifest, (path) => (isWritten(path) ? placeOf(path) : byPath(path))), warnings };
}

function contentOf(value: unknown, placeOf?: Locator): Found {
  const manifest = parseManifest(value, placeOf);
  return { format: 'manifest', manifest, graph: graphOfManifest(manifest, placeOf), placeOf };
}

function manifestOf({ manifest, format }: SetContent): Manifest {
  if (manifest) return manifest;
  throw new InvalidInputError(`Only a manifest can be changed in parts, and this is a ${format}`);
}

/**
 * Inline operations run with the roles of whoever deploys or destroys them, now or later. To bring them in is therefore
 * as much as to save a flow that others will run.
 */
function assertMayRun({ actor, workspace }: Scope, project: string, graph: Graph): void {
  const operations = graph.nodes.flatMap(operationsOf);
  if (operations.length > 0) assertAllowed(actor, 'create', { type: 'flow', project });
  const types = operations.flatMap((operation) =>
    operation.kind === 'flow' ? [] : operation.kind === 'task' ? (operation.type ?? []) : 'SCRIPT',
  );
  for (const type of new Set(types))
    if (workspace.taskTypes.get(type)?.restricted) assertAllowed(actor, 'use', { type, project });
}
