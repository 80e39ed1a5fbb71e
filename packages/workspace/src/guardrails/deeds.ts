import { type Fields, isPlainObject, valueAt, withoutSignatures } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import type { NewExecution } from '../executions/new-execution.ts';
import type { StartRequest } from '../executions/start-flow.ts';
import { UploadedContent } from '../record-types/file.ts';
import { openRecord, presentRecord } from '../records/read.ts';
import type { OpenRecord, RecordType } from '../records/record-type.ts';
import type { SaveRequest } from '../records/write.ts';
import type { AnyResource } from '../resource.ts';
import type { Scope } from '../scope.ts';
import { enforce } from './enforce.ts';
import type { Asking } from './guardrail.ts';
import { showInput, showRun } from './shown.ts';

/* The four ways in which anything changes, each as the deed that policies and quotas judge. */

export function judgeSave(
  scope: Scope,
  type: RecordType,
  request: SaveRequest,
  record: OpenRecord,
  previous?: OpenRecord,
) {
  const { mode, selector, fields, keeper, isInBatch, origin } = request;
  const show = (shown: OpenRecord): Fields => presentRecord(scope, type, shown);
  const hasUpload = () =>
    isPlainObject(fields) && Object.values(fields).some((value) => value instanceof UploadedContent);
  return enforce(
    scope,
    {
      operation: previous ? 'update' : 'create',
      subject: record,
      record,
      previous,
      show: async () => ({ record: show(record), old: previous && show(previous) }),
      asking: () => ({
        request: { kind: 'save', type: type.type, mode, selector, fields },
        // One of a batch must not be saved without the others.
        isRepeatable: !keeper && !isInBatch && !origin && !hasUpload(),
        version: previous?.version,
      }),
    },
    true,
  );
}

export function judgeDelete(
  scope: Scope,
  type: RecordType,
  record: OpenRecord,
  options: { purge?: boolean; byKeeper?: boolean },
) {
  const shown = () => presentRecord(scope, type, record);
  return enforce(scope, {
    operation: 'delete',
    subject: record,
    previous: record,
    show: async () => ({ record: shown(), old: shown() }),
    asking: () => ({
      request: { kind: 'delete', type: type.type, selector: record.id, purge: options.purge || undefined },
      isRepeatable: !options.byKeeper,
      version: record.version,
    }),
  });
}

export async function judgeStart(given: Scope, request: StartRequest, row: NewExecution): Promise<void> {
  // A scheduler only says when. The runs that it starts are judged.
  if (row.type !== 'FLOW') return;
  if (row.details.deployment?.part === 'walk') await judgeDeployment(given, row.input as Fields);
  // Stepwell starts a flow for failures on behalf of the execution that failed.
  const isOnBehalf = given.actor.type === 'system' && row.createdBy.type === 'execution';
  const scope = isOnBehalf
    ? { ...given, actor: await given.workspace.directory.execution({ ...row, ...row.createdBy }) }
    : given;
  const { flow, input, name, roles, timeoutMs, startAt, force, lineage, adjust } = request;
  return enforce(
    scope,
    {
      operation: 'create',
      subject: { type: 'execution', id: row.id, name: row.name, project: row.project },
      maker: row.createdBy,
      show: async () => ({ record: showRun(row) }),
      asking: () => ({
        request: { kind: 'start', flow, input, name, roles, timeoutMs, startAt, force },
        isRepeatable: !lineage && !adjust && (typeof flow === 'string' || !('bundleHash' in flow)),
        version: row.flowVersion ?? undefined,
      }),
    },
    row.parentId === null || row.detached,
  );
}

/** However a deployment is set off, it is judged as the action of its environment that would have started it. */
async function judgeDeployment(scope: Scope, { environment: name, mode, comment }: Fields): Promise<void> {
  const stored = await scope.tables.records.byName('environment', String(name));
  if (!stored) return;
  const [environment, resource] = [openRecord(scope, stored), scope.workspace.resource('environment')];
  const action = mode === 'plan' ? 'deploy' : String(mode);
  const asked = scope.action?.asking.request;
  if (asked?.kind === 'action' && asked.selector === environment.id && asked.action === action) {
    // The action has been judged. The environment is deleted later, and by Stepwell.
    if (valueAt(asked.input, 'delete'))
      await judgeDelete(scope, scope.workspace.recordType('environment'), environment, {});
    return;
  }
  const given = withoutSignatures(valueAt(scope.callArgs, 'request') ?? { comment });
  const parsed = { ...(resource.actions[action]?.input.parse({}) as Fields), ...(given as Fields) };
  await judgeAction(scope, resource, environment, action, { given, parsed });
}

/** Gives the scope for the action to run in. */
export async function judgeAction(
  scope: Scope,
  resource: AnyResource,
  subject: unknown,
  name: string,
  input: { given: unknown; parsed: Fields },
): Promise<Scope> {
  const { type, recordType, actions } = resource;
  const { mode, givesCredentials } = actions[name] ?? {};
  if (mode === 'read') return scope;
  const record = recordType && (subject as OpenRecord);
  const { id, name: subjectName, project } = subject as ExecutionHead | OpenRecord;
  const asking: Asking = {
    request: { kind: 'action', type, selector: id, action: name, input: input.given ?? {} },
    // Its result would reach nobody.
    isRepeatable: mode === 'write' && !givesCredentials,
    version: record?.version,
  };
  const shown = async () =>
    record && recordType
      ? presentRecord(scope, recordType, record)
      : showRun({ ...(subject as ExecutionHead), ...(await scope.tables.executions.values(id, ['input'])) });
  await enforce(scope, {
    operation: name,
    subject: { type, id, name: subjectName, project },
    previous: record,
    show: async () => ({ record: await shown(), input: showInput(input.parsed, recordType) }),
    asking: () => asking,
  });
  return mode === 'write' ? { ...scope, action: { actorId: scope.actor.id, asking } } : scope;
}
