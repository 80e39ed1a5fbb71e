import { formatIssues, InvalidInputError, PermissionDeniedError } from '@stepwell/model';
import { type Applied, applyDocuments, issuesOf } from '@stepwell/workspace';
import { Router } from 'express';
import { z } from 'zod';
import { actorOf } from '../authentication.ts';
import { checkedBody, LARGEST_BATCH } from '../request-body.ts';
import type { ServerContext } from '../server-context.ts';

export const applySchema = z.strictObject({
  resources: z.array(
    z.strictObject({
      kind: z.string().describe('The record type'),
      name: z.string(),
      description: z.string().optional(),
      project: z.string().optional(),
      spec: z.record(z.string(), z.unknown()).default({}).describe("The type's own fields"),
      file: z.string().optional().describe('Where it was read, for errors'),
      line: z.int().optional().describe('Where in that file it starts'),
      lines: z.record(z.string(), z.int()).optional().describe('The line of each field'),
    }),
  ),
  dryRun: z.boolean().default(false).describe('Says what would change, and changes nothing'),
});

/** Thrown to roll a dry run back. */
class DryRun extends Error {
  readonly applied: Applied[];

  constructor(applied: Applied[]) {
    super();
    this.applied = applied;
  }
}

/** Creates or replaces many records: all of them, or none. */
export function applyRoutes({ workspace }: ServerContext): Router {
  return Router().post('/apply', async (request, response) => {
    const { resources, dryRun } = await checkedBody(applySchema, request, response, LARGEST_BATCH);
    const applied = await workspace
      .write(actorOf(response), async (scope) => {
        const results = await applyDocuments({ ...scope, isDryRun: dryRun }, resources);
        assertNoneFailed(results);
        if (dryRun) throw new DryRun(results);
        return results;
      })
      .catch((error) => (error instanceof DryRun ? error.applied : Promise.reject(error)));
    const items = applied.map(({ document: { kind, name }, result, changes }) => ({ kind, name, result, changes }));
    response.json({ dryRun, items });
  });
}

function assertNoneFailed(applied: Applied[]): void {
  const failed = applied.filter(({ error }) => error);
  if (failed.length === 0) return;
  const issues = failed.flatMap((failure) =>
    issuesOf(failure).map((issue) => ({
      ...issue,
      file: issue.file ?? `${failure.document.kind} ${failure.document.name}`,
    })),
  );
  const isRefusal = failed.some(({ error }) => error instanceof PermissionDeniedError);
  throw new (isRefusal ? PermissionDeniedError : InvalidInputError)(`Nothing was applied: ${formatIssues(issues)}`, {
    issues,
  });
}
