import { type OpenRecord, openRecord, rolesSchema, type Scope } from '@stepwell/workspace';
import { z } from 'zod';
import { type CompiledPipeline, LONGEST_DEFINITION } from './compile.ts';
import { criteriaSchema } from './criteria.ts';

/** The bundle with the flows that interpret pipelines. */
export const BUNDLE = 'pipelines';
export const DEFAULT_PIPELINE = 'default';

export const pipelineSpec = z.strictObject({
  definition: z.string().min(1).max(LONGEST_DEFINITION).describe('Its triggers, jobs and steps, in YAML'),
  criteria: z.array(criteriaSchema).max(100).default([]).describe('The deployments that go through it'),
  enabled: z.boolean().default(true).describe('If false, nothing starts it, and its criteria do not count'),
  roles: rolesSchema.optional().describe('The roles of its runs. With none, a run has those of whoever starts it'),
});

export type Pipeline = OpenRecord<z.output<typeof pipelineSpec>>;

export function compiledOf({ derived }: Pick<Pipeline, 'derived'>): CompiledPipeline {
  return derived.compiled as CompiledPipeline;
}

/** Whoever may read them. */
export async function enabledPipelines(scope: Scope, project: string): Promise<Pipeline[]> {
  const stored = await scope.tables.records.list({ type: 'pipeline', projects: [project] });
  return stored.map((record) => openRecord<Pipeline['spec']>(scope, record)).filter(({ spec }) => spec.enabled);
}
