import {
  type Fields,
  type Page,
  PermissionDeniedError,
  parseInput,
  ResourceNotFoundError,
  suggestion,
} from '@stepwell/model';
import { judgeAction } from './guardrails/deeds.ts';
import type { Action, RecordType } from './records/record-type.ts';
import type { Scope } from './scope.ts';

/** What can be listed, read and acted on under one type's name: each record type, and executions. */
export interface Resource<Subject = never> {
  type: string;
  description: string;
  /** Absent for executions. */
  recordType?: RecordType;
  /** Set if it cannot be saved or deleted: it says how it changes instead. */
  isWrittenByServer?: string;
  filters: readonly string[];
  sorts: readonly string[];
  actions: Record<string, Action<Subject>>;
  list(scope: Scope, query: Fields): Promise<Page<object>>;
  get(scope: Scope, selector: string): Promise<object>;
  /** Finds what an action acts on, and checks the action's operation. */
  subjectOf(scope: Scope, selector: string, action: Action<Subject>): Promise<Subject>;
}

export type AnyResource = Resource<unknown>;

export function actionOf(resource: AnyResource, name: string): Action<unknown> {
  const action = Object.hasOwn(resource.actions, name) ? resource.actions[name] : undefined;
  if (action) return action;
  const known = Object.keys(resource.actions);
  throw new ResourceNotFoundError(
    `A ${resource.type} has no action "${name}"${suggestion(name, known)}. There are: ${known.join(', ')}`,
  );
}

/** Runs an action. The scope must be a transaction if the action's mode is `write`, and must not be otherwise. */
export async function runAction(scope: Scope, resource: AnyResource, selector: string, name: string, input: unknown) {
  const action = actionOf(resource, name);
  if (action.givesCredentials && scope.actor.type === 'execution') {
    throw new PermissionDeniedError(
      `A flow may not call "${name}", whose result would put a credential into its history`,
    );
  }
  if (action.mode === 'write' && resource.recordType) await scope.tables.lock('records');
  const subject = await resource.subjectOf(scope, selector, action);
  const parsed = parseInput(action.input, input ?? {}, `The input of ${name} is not valid`);
  return action.run(await judgeAction(scope, resource, subject, name, { given: input, parsed }), subject, parsed);
}
