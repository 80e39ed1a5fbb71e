import { createHash } from 'node:crypto';
import { assertValueLimits, ConflictError, type Json, type RoleAssignment } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { assertAllowed } from '../access/actor.ts';
import { grantsFor } from '../access/roles.ts';
import { audit } from '../audit.ts';
import { type Compiled, compiledOf, compileScript, type ScriptFields } from '../record-types/flow.ts';
import { findRecord, notFound, requireRecord } from '../records/read.ts';
import type { Scope } from '../scope.ts';
import { assertDepth, type Lineage, type NewExecution, newExecution } from './new-execution.ts';
import { reissueReferences } from './signatures.ts';

export interface StartRequest {
  /** A stored flow by name or id, or a script that is run without being saved. */
  flow: string | (ScriptFields & { project?: string });
  /** Default: `{}`. */
  input?: unknown;
  name?: string;
  roles?: RoleAssignment[];
  timeoutMs?: number;
  /** Whoever gives the same key again gets the first execution. It must be unique across all that start flows. */
  uniqueKey?: string;
  /** Refuses a key that comes again with another flow or input. */
  mustMatch?: boolean;
  lineage?: Lineage;
  /** Changes the row before it is stored. */
  adjust?(execution: NewExecution): NewExecution;
}

interface Program extends Compiled, Pick<NewExecution, 'name' | 'project' | 'flow' | 'flowVersion'> {
  commit?: string;
}

const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');

/** Accepts an execution: once its row commits, the engine sees to it that it runs. */
export async function startFlow(
  scope: Scope,
  request: StartRequest,
): Promise<{ execution: ExecutionHead; isNew: boolean }> {
  const { tables, workspace } = scope;
  const { lineage, timeoutMs } = request;
  const { schemas, runtime, commit, ...program } = await programOf(scope, request.flow);
  assertAllowed(scope.actor, 'create', { type: 'execution', project: program.project });
  if (lineage) assertDepth(lineage);
  assertValueLimits(request.input, 'The input');

  const uniqueKey = request.uniqueKey === undefined ? null : sha256(request.uniqueKey);
  const requestHash = request.mustMatch ? sha256(JSON.stringify([request.flow, request.input])) : undefined;
  const earlier = uniqueKey && (await findEarlier(scope, uniqueKey, requestHash));
  if (earlier) return { execution: earlier, isNew: false };

  let input: unknown = request.input === undefined ? {} : request.input;
  if (schemas.inputSchema) {
    input = await workspace.schemas.check(schemas.inputSchema, input, `The input of ${program.name} is not valid`);
  }
  const base = await newExecution(scope, lineage);
  const row: NewExecution = {
    ...base,
    ...program,
    type: 'FLOW',
    name: request.name ?? program.name,
    uniqueKey,
    grants: await grantsFor(scope, request.roles),
    input: (lineage ? reissueReferences(workspace.keys, input, lineage.parent, base) : input) as Json,
    deadline: timeoutMs === undefined ? null : base.createdAt + timeoutMs,
    details: { ...base.details, runtime, commit, timeoutMs, requestHash },
  };
  const execution = await tables.executions.insert(request.adjust?.(row) ?? row);
  if (scope.actor.type === 'user') await audit(scope, 'run', { ...execution, type: 'execution' });
  return { execution, isNew: true };
}

async function programOf(scope: Scope, source: StartRequest['flow']): Promise<Program> {
  if (typeof source === 'string') {
    const flow = await requireRecord(scope, 'flow', source, 'read');
    const { name, project, version } = flow;
    return { ...compiledOf(flow), name, project, flow: name, flowVersion: version, commit: flow.source?.commit };
  }
  // To run a script of one's own is as much as to save a flow and run that.
  const { name: project } = await requireProject(scope, source.project ?? scope.actor.project);
  assertAllowed(scope.actor, 'create', { type: 'flow', project });
  const name = source.path?.replace(/^.*\/|\.[^.]*$/g, '') || 'script';
  return { ...(await compileScript(scope, name, source)), name, project, flow: null, flowVersion: null };
}

async function requireProject({ tables }: Scope, name: string) {
  const project = await findRecord(tables, 'project', name);
  if (!project) throw notFound('project', name);
  return project;
}

async function findEarlier(
  { tables }: Scope,
  uniqueKey: string,
  requestHash?: string,
): Promise<ExecutionHead | undefined> {
  await tables.lock(`start:${uniqueKey}`);
  const earlier = await tables.executions.byUniqueKey(uniqueKey);
  if (earlier && requestHash && earlier.details.requestHash !== requestHash) {
    throw new ConflictError(`This Idempotency-Key was used for another flow or input, by execution ${earlier.id}`);
  }
  return earlier;
}
