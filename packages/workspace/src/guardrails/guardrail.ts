import {
  type ActorReference,
  type Fields,
  formatIssues,
  InvalidInputError,
  type Issue,
  type Operation,
  suggestion,
} from '@stepwell/model';
import type { RecordKey } from '@stepwell/store';
import { z } from 'zod';
import { assertHolds } from '../access/actor.ts';
import type { StartRequest } from '../executions/start-flow.ts';
import { nameSchema } from '../records/names.ts';
import type { OpenRecord } from '../records/record-type.ts';
import type { SaveRequest } from '../records/write.ts';
import type { Scope } from '../scope.ts';

/* What policies and quotas, the two kinds of guardrail, have in common. */

export const ANY_TYPE = '*';

export const expressionSchema = z.string().trim().min(1).max(10_000);

export const guardrailShape = {
  projects: z.array(nameSchema).min(1).max(200).nullable().default(null).describe('Where it holds. Null: in all'),
  enabled: z.boolean().default(true).describe('Switched off, it holds nobody to anything'),
};

/** What was asked for, in a form that can be asked again once it is approved. */
export type Request =
  | ({ kind: 'save'; type: string } & Pick<SaveRequest, 'mode' | 'selector' | 'fields'>)
  | { kind: 'delete'; type: string; selector: string; purge?: boolean }
  | { kind: 'action'; type: string; selector: string; action: string; input: unknown }
  | ({ kind: 'start' } & StartRequest);

export interface Asking {
  request: Request;
  /** Whether the server can repeat it by itself. */
  isRepeatable: boolean;
  /** Of the record that it is about. An approval does not stand for a later one. */
  version?: number;
}

/** Something that is about to happen, and that has passed every other check. */
export interface Deed {
  /** `create`, `update`, `delete`, or the name of an action. */
  operation: string;
  subject: RecordKey & { id: string; project: string };
  /** The record as it will be and as it was, if the subject is one. */
  record?: OpenRecord;
  previous?: OpenRecord;
  /** Whose run it will be, which need not be the identity that starts it. */
  maker?: ActorReference;
  /** Made only if a policy or quota needs it. Credentials are masked. */
  show(): Promise<{ record: Fields; old?: Fields; input?: Fields }>;
  asking(): Asking;
}

export function isIn(projects: string[] | null, project: string | undefined): boolean {
  return project !== undefined && (projects?.includes(project) ?? true);
}

export function projectReferences({ projects }: { projects: string[] | null }): RecordKey[] {
  return (projects ?? []).map((name) => ({ type: 'project', name }));
}

/** It binds the projects that it holds in, wherever it lies itself, and learns something of the records it judges. */
export function assertMayImpose(
  { actor }: Scope,
  operation: Operation,
  guardrail: RecordKey,
  { projects, types }: { projects: string[] | null; types: string[] },
): void {
  const needed = (projects ?? [undefined]).flatMap((project) => [
    { project, type: guardrail.type, operation },
    ...types.map((type) => ({ project, type: type === ANY_TYPE ? undefined : type, operation: 'read' as const })),
  ]);
  const where = projects ? projects.join(', ') : 'all projects';
  assertHolds(actor, needed, `${operation} the ${guardrail.type} "${guardrail.name}", which holds in ${where}`);
}

export function unknownType({ workspace }: Scope, type: string): string | undefined {
  if (workspace.resources.has(type)) return undefined;
  return `there is no type "${type}"${suggestion(type, workspace.resources.keys())}`;
}

export function assertNoFaults(type: string, faults: [path: string, message?: string | null][]): void {
  const issues: Issue[] = faults.flatMap(([path, message]) => (message ? [{ path, message }] : []));
  if (issues.length > 0) throw new InvalidInputError(`The ${type} is not valid: ${formatIssues(issues)}`, { issues });
}
