import { type Fields, isPlainObject, MASK, withoutSignatures } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import type { RecordType } from '../records/record-type.ts';

/* How policies, quotas and approvers see what is no record. */

export function showRun(run: Omit<ExecutionHead, 'seq'> & { input?: unknown }): Fields {
  const { id, name, flow, project, parentId, grants, details } = run;
  return {
    recordType: 'execution',
    id,
    name,
    flow,
    project,
    parentId,
    input: withoutSignatures(run.input ?? null),
    roles: grants.map((grant) => grant.name),
    forced: Boolean(details.forced),
  };
}

/** An action such as `clone` takes a record's own fields, and so its credentials. */
export function showInput(input: unknown, type: RecordType | undefined): Fields {
  const hidden = ['password', ...(type?.sealed ?? [])];
  const entries = Object.entries(isPlainObject(input) ? input : {});
  return Object.fromEntries(entries.map(([field, value]) => [field, hidden.includes(field) ? MASK : value]));
}
