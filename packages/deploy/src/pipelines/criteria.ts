import { nameSchema } from '@stepwell/workspace';
import { z } from 'zod';
import { typeSchema } from '../manifest/manifest-schema.ts';

const WEIGHTS = { envTypeId: 1, projectId: 2, envId: 4, deploymentType: 8 };
const FIELDS = Object.keys(WEIGHTS) as (keyof typeof WEIGHTS)[];
const orAny = (name: z.ZodType<string>) => z.union([name, z.literal('*')]).optional();

export const criteriaSchema = z.strictObject({
  envTypeId: orAny(nameSchema).describe('The type of the environment'),
  projectId: orAny(nameSchema).describe("The project, which can only be the pipeline's own"),
  envId: orAny(typeSchema).describe('The environment, without its project'),
  deploymentType: z
    .enum(['deploy', 're-deploy', '*'])
    .optional()
    .describe('`re-deploy` is a deployment of an earlier deployment'),
});

export type Criteria = z.output<typeof criteriaSchema>;

/** What a deployment is, in the terms of criteria. */
export type Situation = Record<keyof Criteria, string>;

/** What it asks for. A pipeline serves only its own project, whether it says so or not. */
function demandsOf(criteria: Criteria, project: string): [keyof Criteria, string][] {
  const all = { ...criteria, projectId: project };
  return FIELDS.flatMap((field) => ((all[field] ?? '*') === '*' ? [] : [[field, String(all[field])]]));
}

export function describeCriteria(criteria: Criteria, project: string): string {
  return demandsOf(criteria, project)
    .map(([field, value]) => `${field} ${JSON.stringify(value)}`)
    .join(', ');
}

/** The one whose matching criteria weigh most. Two can weigh the same only if they are equal, which is refused. */
export function bestMatch<Candidate extends { project: string; spec: { criteria: Criteria[] } }>(
  candidates: Candidate[],
  situation: Situation,
): Candidate | undefined {
  const matches = candidates.flatMap((candidate) =>
    candidate.spec.criteria
      .map((criteria) => demandsOf(criteria, candidate.project))
      .filter((demands) => demands.every(([field, value]) => situation[field] === value))
      .map((demands) => ({ candidate, weight: demands.reduce((sum, [field]) => sum + WEIGHTS[field], 0) })),
  );
  return matches.sort((a, b) => b.weight - a.weight)[0]?.candidate;
}
