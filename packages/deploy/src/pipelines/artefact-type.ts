import { isDeepStrictEqual } from 'node:util';
import { ConflictError } from '@stepwell/model';
import { defineRecordType, type OpenRecord, type RecordType, storeRecord } from '@stepwell/workspace';
import { z } from 'zod';
import { aliasSchema, workloadSchema } from '../manifest/manifest-schema.ts';
import { compiledOf, enabledPipelines, type Pipeline } from './pipeline-spec.ts';
import { startRun } from './start-run.ts';

const artefactSpec = z
  .strictObject({
    type: z.enum(['workload', 'container']).describe('A container is the image that its name and tag make up'),
    workloads: z.record(aliasSchema, workloadSchema).optional().describe('Of the type workload: as in a manifest'),
    ref: z.string().max(255).default('').describe('The Git ref that it was built from, such as `refs/heads/main`'),
    commit: z.string().max(100).default('').describe('The hash of the commit that it was built from'),
  })
  .refine(({ type, workloads }) => (type === 'workload') === (workloads !== undefined), {
    path: ['workloads'],
    error: 'must be given for the type workload, and only for that',
  });

type Artefact = OpenRecord<z.output<typeof artefactSpec>>;

export const artefactType: RecordType<typeof artefactSpec> = defineRecordType({
  type: 'artefact',
  description: 'A version of a workload or an image, named NAME:TAG. A new one starts the pipelines that wait for it',
  spec: artefactSpec,
  example: { type: 'container' },
  computed: {
    runs: z
      .array(
        z.object({ pipeline: z.string().describe('Its name'), executionId: z.string().describe('The id of the run') }),
      )
      .describe('The runs of pipelines that it started'),
  },
  filters: ['type', 'ref'],
  unlisted: ['workloads'],

  async prepare(_, { name, spec, previous, isNew }) {
    if (previous && !isNew && (name !== previous.name || !isDeepStrictEqual(spec, previous.spec)))
      throw new ConflictError(`The artefact "${previous.name}" cannot be changed. Publish another version`);
    return undefined;
  },
  async afterSave(scope, artefact, previous) {
    // One that comes out of the trash is not new.
    if (previous || artefact.version > 1) return;
    const { type, ref, commit } = artefact.spec;
    const inputs = {
      workload_artefacts: [],
      container_artefacts: [],
      [`${type}_artefacts`]: [versionOf(artefact)],
      ref,
      commit,
    };
    const runs = [];
    for (const pipeline of await enabledPipelines(scope, artefact.project)) {
      if (!waitsFor(pipeline, artefact)) continue;
      const { id } = await startRun(scope, pipeline, { trigger: 'artefact', inputs });
      runs.push({ pipeline: pipeline.name, executionId: id });
    }
    artefact.derived = { runs };
    await storeRecord(scope, artefactType, artefact);
  },
  present: ({ spec, derived }) => ({ ...spec, runs: derived.runs ?? [] }),
});

/** `NAME:TAG`. Names are unique across projects, so a record's may have its project in front. */
function versionOf({ name, project }: Artefact): string {
  return name.startsWith(`${project}/`) ? name.slice(project.length + 1) : name;
}

function waitsFor(pipeline: Pipeline, artefact: Artefact): boolean {
  const trigger = compiledOf(pipeline).on.artefact;
  if (trigger?.type !== artefact.spec.type) return false;
  const name = versionOf(artefact).replace(/:[^:/]*$/, '');
  const isNamed = (patterns: string[]) => patterns.some((pattern) => fits(name, pattern));
  return isNamed(trigger.include) && !isNamed(trigger.exclude) && fits(artefact.spec.ref, trigger['match-ref'] ?? '*');
}

/** `*` and `.*` stand for any text. It takes no regular expression, which a pattern could keep busy for ever. */
export function fits(text: string, pattern: string): boolean {
  const [first = '', ...rest] = pattern.split(/(?<!\\)\.\*|\*/).map((part) => part.replaceAll('\\.', '.'));
  const last = rest.pop();
  if (last === undefined) return text === first;
  let position = first.length;
  for (const part of rest) {
    const found = text.indexOf(part, position);
    if (found === -1) return false;
    position = found + part.length;
  }
  return text.startsWith(first) && text.endsWith(last) && position <= text.length - last.length;
}
