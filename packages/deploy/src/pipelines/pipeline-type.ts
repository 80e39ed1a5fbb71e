import { ConflictError, type InvalidInputError, PermissionDeniedError } from '@stepwell/model';
import { defineAction, defineRecordType, loadExecution, type Scope } from '@stepwell/workspace';
import { z } from 'zod';
import { refusalOf } from '../graph/problems.ts';
import { compilePipeline } from './compile.ts';
import { describeCriteria } from './criteria.ts';
import { inputSchemaOf, readInputs } from './inputs.ts';
import { compiledOf, DEFAULT_PIPELINE, enabledPipelines, type Pipeline, pipelineSpec } from './pipeline-spec.ts';
import { startRun } from './start-run.ts';

const EXAMPLE = `name: Example
on:
  pipeline_call:
jobs:
  greet:
    steps:
      - uses: actions/stepwell/log@v1
        with:
          message: Hello
`;

export const pipelineType = defineRecordType({
  type: 'pipeline',
  description: 'Jobs and steps that run for a deployment, for a new artefact, or on request',
  spec: pipelineSpec,
  example: { definition: EXAMPLE },
  computed: {
    triggers: z.array(z.string()).describe('What can start it'),
    inputSchema: z.record(z.string(), z.unknown()).nullable().describe('The inputs of a call, as JSON Schema'),
    jobs: z
      .array(
        z.object({
          id: z.string().describe('Its key under `jobs`'),
          needs: z.array(z.string()).describe('The jobs that it waits for'),
          steps: z.array(z.string()).describe('The names of its steps'),
        }),
      )
      .describe('Each comes after those that it needs'),
  },
  filters: ['enabled', 'roles'],
  unlisted: ['definition', 'jobs'],
  keepsVersions: true,
  // A type that is misspelt would let the deployments pass that it was meant to hold up.
  references: ({ criteria }) =>
    criteria.flatMap(({ envTypeId: name = '*' }) => (name === '*' ? [] : [{ type: 'environment_type', name }])),
  identity: { harmless: ['enabled'], inherits: false },

  async prepare(scope, { name, project, spec, previous, isNew, source }) {
    if (name === DEFAULT_PIPELINE || (!isNew && previous?.name === DEFAULT_PIPELINE)) assertIsServer(scope);
    const compiled = compilePipeline(
      spec.definition,
      source?.path ? `${source.path}, in the definition` : 'definition',
    );
    if (spec.criteria.length > 0 && !compiled.on.deployment_request)
      throw refuse('criteria', 'are for a pipeline with the trigger deployment_request');
    if (spec.criteria.some(({ projectId = project }) => ![project, '*'].includes(projectId)))
      throw refuse('criteria', `projectId can only be the pipeline's own project, "${project}"`);
    if (spec.enabled) await assertCriteriaFree(scope, { project, spec }, isNew ? undefined : previous?.id);
    return { derived: { compiled }, description: compiled.title };
  },
  async beforeDelete(scope, { name }) {
    if (name === DEFAULT_PIPELINE) assertIsServer(scope);
  },
  present(pipeline) {
    const { on, program } = compiledOf(pipeline);
    return {
      ...pipeline.spec,
      triggers: Object.keys(on),
      inputSchema: on.pipeline_call ? inputSchemaOf(on.pipeline_call.inputs) : null,
      jobs: program.jobs.map(({ id, needs, steps }) => ({ id, needs, steps: steps.map((step) => step.name) })),
    };
  },

  actions: {
    run: defineAction({
      description: 'Starts a pipeline that has the trigger pipeline_call, and gives the execution',
      input: z.strictObject({
        inputs: z.record(z.string(), z.unknown()).default({}).describe('Values for the inputs that it declares'),
      }),
      operation: 'use',
      mode: 'write',
      async run(scope, pipeline: Pipeline, { inputs }) {
        const { on } = compiledOf(pipeline);
        if (!pipeline.spec.enabled)
          throw new ConflictError(`The pipeline "${pipeline.name}" is disabled. Set its field enabled to run it`);
        if (!on.pipeline_call) {
          const triggers = Object.keys(on).join(' and ');
          throw new ConflictError(`The pipeline "${pipeline.name}" runs on ${triggers}, not on pipeline_call`);
        }
        const started = { trigger: 'pipeline_call', inputs: readInputs(on.pipeline_call.inputs, inputs) } as const;
        return loadExecution(scope, (await startRun(scope, pipeline, started)).id);
      },
    }),
  },
});

function refuse(path: string, message: string): InvalidInputError {
  return refusalOf([{ path, message }], 'The pipeline is not valid');
}

function assertIsServer({ actor }: Scope): void {
  if (actor.type === 'system') return;
  throw new PermissionDeniedError('The default pipeline cannot be changed. Give criteria to a copy of it');
}

/** So that one pipeline is always the best match. */
async function assertCriteriaFree(scope: Scope, { project, spec }: Pick<Pipeline, 'project' | 'spec'>, id?: string) {
  const wanted = spec.criteria.map((criteria) => describeCriteria(criteria, project));
  for (const other of wanted.length > 0 ? await enabledPipelines(scope, project) : []) {
    const taken = other.spec.criteria
      .map((criteria) => describeCriteria(criteria, project))
      .find((text) => wanted.includes(text));
    if (taken && other.id !== id)
      throw new ConflictError(`The pipeline "${other.name}" already has the criteria ${taken}`);
  }
}
