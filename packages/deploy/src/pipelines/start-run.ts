import { type ActorReference, type Fields, PermissionDeniedError, ResourceNotFoundError } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import {
  actorOfIdentity,
  audit,
  type Call,
  defineCall,
  findRecord,
  type Ledger,
  openRecord,
  type Program,
  programOfRecord,
  referenceTo,
  type Scope,
  type StartRequest,
  startFlow,
} from '@stepwell/workspace';
import { z } from 'zod';
import { BUNDLE, compiledOf, type Pipeline } from './pipeline-spec.ts';
import type { AppValue, RunInput } from './program.ts';

/** What actions read by themselves. */
const IMPLIED_VALUES = ['GITHUB_API_URL'];

type RunRequest = Pick<RunInput, 'trigger' | 'inputs' | 'request'> & Pick<StartRequest, 'lineage'>;

/** Accepts a run. The caller has checked that the actor may set it off. */
export async function startRun(scope: Scope, pipeline: Pipeline, given: RunRequest): Promise<ExecutionHead> {
  const { id, name, project, version, spec } = pipeline;
  const { lineage, ...triggered } = given;
  const { program, permissions, values } = compiledOf(pipeline);
  const input: RunInput = {
    pipeline: { id, name, version, app: { id: project }, org: { id: 'default' } },
    ...triggered,
    values: await findValues(scope, project, [...values, ...IMPLIED_VALUES]),
    program,
  };
  const hasOwnRoles = Boolean(spec.roles?.length) && permissions?.['run-as'] !== 'inherit';
  const actor = hasOwnRoles ? await actorOfIdentity(scope.tables, pipeline) : scope.actor;
  const { execution } = await startFlow(
    { ...scope, actor },
    {
      flow: await interpreter(scope, 'pipeline', project),
      name,
      input,
      lineage,
      adjust: (row) => ({ ...row, triggerType: 'pipeline', triggerId: id, createdBy: referenceTo(scope.actor) }),
    },
  );
  await audit(scope, 'run', pipeline, { execution: execution.id });
  return execution;
}

/** The pipeline of which an execution is a run or a job, also in a retry. It may be in the trash by now. */
export async function pipelineBehind(ledger: Ledger, executionId: string): Promise<Pipeline | undefined> {
  const { executions, records } = ledger.tables;
  let execution = await executions.head(executionId);
  // A flow that a step or a module runs is in the same tree, and is not the pipeline.
  if (execution?.flow !== null) return undefined;
  while (execution && execution.triggerType !== 'pipeline') {
    const retried: string | undefined = (await executions.head(execution.rootId))?.details.retry?.of;
    execution = retried === undefined ? undefined : await executions.head(retried);
  }
  const stored = execution && (await records.byId(execution.triggerId));
  return stored && openRecord(ledger, stored);
}

/** A pipeline is the trigger of its run and of all below it, and never sets itself off. */
export async function starterOf(ledger: Ledger, part: ExecutionHead): Promise<ActorReference | undefined> {
  if (part.triggerType !== 'pipeline') return undefined;
  const parent = part.parentId === null ? undefined : await ledger.tables.executions.head(part.parentId);
  return parent?.triggerId === part.triggerId ? starterOf(ledger, parent) : part.createdBy;
}

const jobRequest = z.object({
  name: z.string().max(255),
  input: z.unknown(),
  timeoutMs: z.number().min(0).max(1e13).optional(),
});

/** As `self.flow`, but the job runs in the pipeline's project, and needs no right to read the bundle's flow. */
export const jobCall: Call = defineCall({
  args: jobRequest,
  mode: 'write',
  identity: ({ name }) => ({ label: `job ${name}`, what: ['job', name], input: [], key: name, child: {} }),
  async run(scope, { name, input, timeoutMs }) {
    if (!(await pipelineBehind(scope, scope.execution.id)))
      throw new PermissionDeniedError(
        'Only a run of a pipeline starts jobs. Start one with: stepwell pipeline run NAME',
      );
    const flow = await interpreter(scope, 'pipeline-job', scope.execution.project);
    return scope.workspace.calls.get('flow.run')?.run(scope, { flow, input, options: { name, key: name, timeoutMs } });
  },
});

/** With no name of a flow, so that a retry keeps the project. */
async function interpreter(scope: Scope, name: string, project: string): Promise<Program> {
  const stored = await findRecord(scope.tables, 'flow', name);
  if (stored?.bundle !== BUNDLE)
    throw new ResourceNotFoundError(`Pipelines need the bundle "${BUNDLE}". Run: stepwell bundle install ${BUNDLE}`);
  return { ...programOfRecord(openRecord<Fields>(scope, stored)), project, id: null, flow: null, flowVersion: null };
}

/** Only names are looked up here. The run reads a setting, and its tasks use a secret, with their own rights. */
async function findValues({ tables }: Scope, project: string, names: string[]): Promise<Record<string, AppValue>> {
  async function find(name: string): Promise<[string, AppValue][]> {
    for (const candidate of [`${project}/${name}`, name]) {
      for (const type of ['secret', 'setting'] as const) {
        const record = await findRecord(tables, type, candidate);
        if (record?.project === project) return [[name, { [type]: record.name } as AppValue]];
      }
    }
    return [];
  }
  return Object.fromEntries((await Promise.all(names.map(find))).flat());
}
