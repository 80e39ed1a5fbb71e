import { ConflictError, isEnded } from '@stepwell/model';
import type { Grant } from '@stepwell/store';
import {
  actorOfIdentity,
  type CallScope,
  DEFERRED,
  isUsersError,
  newPassword,
  SYSTEM,
  startFlow,
  toGrant,
} from '@stepwell/workspace';
import { evaluate, evaluateAll } from '../graph/evaluate.ts';
import { partsOf } from '../graph/expression.ts';
import { targetsOf } from '../graph/order.ts';
import { refusalOf } from '../graph/problems.ts';
import { isMap, pack, unpack, type Values } from '../graph/value.ts';
import { isSameValue } from '../plan/compare.ts';
import { type BoundNode, expressionsOf, operationsOf } from '../plan/node.ts';
import { faultsOfParams } from '../plan/plan.ts';
import { settingOf } from '../state/deployments.ts';
import { endJob, requireJob, saveJob } from '../state/jobs.ts';
import {
  findResource,
  inputsOf,
  lockEnvironment,
  type NodeState,
  redefine,
  saveResource,
  viewOf,
} from '../state/resources.ts';
import { newRecord } from '../state/server-records.ts';
import { deploymentOf, type NodeRun, surroundingsOf } from './node-run.ts';
import { programFor } from './programs.ts';

const STATUS_WHILE = { create: 'CREATING', update: 'UPDATING', destroy: 'DESTROYING' } as const;

/** Starts the child of a job, unless there turns out to be nothing to do. */
export async function startNode(scope: CallScope, number: number) {
  const deployment = await deploymentOf(scope, scope.execution, 'walk');
  const { environment } = deployment.spec;
  await lockEnvironment(scope, environment);
  const job = await requireJob(scope, deployment.id, number);
  const { node, kind } = job.work;
  const run = { deployment, job, resource: await findResource(scope, environment, node.key) };
  await assertFree(scope, run);
  if (!(await prepare(scope, run))) {
    await endJob(scope, deployment.id, number, 'UNCHANGED', null);
    return { status: 'ENDED_SUCCESS' };
  }

  const taskGroup = settingOf(deployment).context.group ?? undefined;
  const grants = await grantsOf(scope, node);
  const name = `${kind === 'operate' ? deployment.spec.hidden.wishes.operate?.operation : kind} ${node.key}`.slice(
    0,
    255,
  );
  const { execution } = await startFlow(
    { ...scope, actor: { ...scope.actor, rights: SYSTEM.rights } },
    {
      flow: await programFor(scope, 'node', name, deployment.project),
      input: { environment, node: node.key, action: kind, module: node.binding?.module ?? null },
      lineage: { ...scope.step, parent: scope.execution, detached: false, options: {} },
      adjust: (row) => ({
        ...row,
        grants,
        details: {
          ...row.details,
          taskGroup,
          logLabel: labelOf(node),
          deployment: { id: deployment.id, part: 'node', job: number },
        },
      }),
    },
  );
  job.progress = { ...job.progress, status: 'RUNNING', executionId: execution.id };
  if (kind !== 'plan') await claim(scope, run);
  await saveJob(scope, job);
  return DEFERRED;
}

/** The resources that a module asks for share its id, so the type tells them apart. */
function labelOf({ binding, type, id }: BoundNode): string {
  return binding ? `${type} ${id.replace(/^workloads\./, '')}` : id;
}

async function assertFree({ tables }: CallScope, { resource }: NodeRun): Promise<void> {
  const holder = resource?.spec.executionId ? await tables.executions.head(resource.spec.executionId) : undefined;
  if (holder && !isEnded(holder.status))
    throw new ConflictError(`Another deployment is working on it, in execution ${holder.id}`);
}

/** Settles the job's inputs and steps, and gives whether it has anything to do. */
async function prepare(scope: CallScope, run: NodeRun): Promise<boolean> {
  const { resource } = run;
  const { work } = run.job;
  const { node, kind, ifUnchanged } = work;
  work.isLifecycle = kind in STATUS_WHILE;
  if (['destroy', 'unlink', 'operate'].includes(kind)) {
    work.inputs = resource && pack(await withNewInputs(scope, run, inputsOf(resource)));
    return resource !== undefined;
  }
  const inputs = evaluateAll(node.inputs, await surroundingsOf(scope, run, partsOf(...Object.values(node.inputs))));
  work.inputs = pack(inputs);
  if (resource && ifUnchanged && isSameValue(inputsOf(resource), inputs)) {
    Object.assign(work, { steps: ifUnchanged, isLifecycle: false });
    if (ifUnchanged.length === 0) await redefine(scope, resource, work);
    return ifUnchanged.length > 0;
  }
  const issues = await faultsOfParams(scope, node, inputs);
  if (issues.length > 0) throw refusalOf(issues, 'Its params are not valid');
  return true;
}

/** What is destroyed is what was made, so the stored inputs count. But a module may since have come to need more. */
async function withNewInputs(scope: CallScope, run: NodeRun, stored: Values): Promise<Values> {
  const { binding, inputs } = run.job.work.node;
  if (!binding || inputs.inputs?.kind !== 'map' || !isMap(stored.inputs)) return stored;
  const had = stored.inputs;
  const added = Object.fromEntries(Object.entries(inputs.inputs.entries).filter(([name]) => !Object.hasOwn(had, name)));
  const around = await surroundingsOf(scope, run, partsOf(...Object.values(added)));
  const known = Object.entries(added).flatMap(([name, expression]) => {
    try {
      return [[name, evaluate(expression, around)]];
    } catch (error) {
      // It reads what this resource never had, such as a new dependency, and must not keep it from being destroyed.
      if (isUsersError(error)) return [];
      throw error;
    }
  });
  return { ...stored, inputs: { ...Object.fromEntries(known), ...had } };
}

/** A module record's roles, or for an inline module those of whoever deploys. */
async function grantsOf({ tables, execution }: CallScope, { binding }: BoundNode): Promise<Grant[]> {
  if (!binding) return execution.grants;
  const module = await tables.records.byId(binding.moduleId);
  // Roles that it has gained were given to it as it is now, and not as it was planned.
  if (module?.version !== binding.version)
    throw new ConflictError(
      `The module "${binding.module}" was changed after this deployment had planned. Deploy again`,
    );
  return (await actorOfIdentity(tables, module)).roles.map(toGrant);
}

/** Notes that the node is being worked on, before anything is done to it. So no crash leaves something unrecorded. */
async function claim(scope: CallScope, { deployment, job: { work, progress }, resource }: NodeRun): Promise<void> {
  const { node, set, position, kind, inputs = pack({}), steps, isLifecycle } = work;
  const old = resource?.spec.state;
  const fresh = {
    node,
    set,
    position,
    inputs,
    outputs: pack({}),
    generated: {},
    isCreated: false,
    linked: [],
    progress: null,
  };
  const state: NodeState = {
    ...fresh,
    ...old,
    ...(['create', 'update'].includes(kind) && { node, set, position, inputs }),
  };
  if (old) state.formerNeeds = [...new Set([...(old.formerNeeds ?? []), ...lostNeeds(old.node, state.node)])];
  state.generated = {
    ...Object.fromEntries(secretsWanted(node).map((name) => [name, newPassword()])),
    ...state.generated,
  };
  if (isLifecycle) {
    const isSameWork =
      old?.progress?.kind === kind &&
      (kind === 'destroy' ||
        (old.node.module.revision === node.module.revision && isSameValue(unpack(old.inputs), unpack(inputs))));
    const done = isSameWork ? (old.progress?.done ?? []) : [];
    // If all steps succeeded then it was their outputs that were refused, and only running again brings others.
    state.progress = { kind, done: kind !== 'destroy' && steps.every(({ id }) => done.includes(id)) ? [] : done };
    state.isCreated &&= kind !== 'destroy';
  }
  const status = STATUS_WHILE[kind as keyof typeof STATUS_WHILE] ?? resource?.spec.status;
  const { environment } = deployment.spec;
  const fields = {
    environment,
    status,
    statusMessage: kind in STATUS_WHILE ? null : (resource?.spec.statusMessage ?? null),
    deployment: deployment.id,
    executionId: progress.executionId,
  };
  const record =
    resource ??
    newRecord(scope.actor, 'active_resource', `${environment}/${node.key}`, deployment.project, {
      ...viewOf(state),
      ...fields,
    });
  await saveResource(scope, record, state, fields);
}

function lostNeeds(before: BoundNode, after: BoundNode): string[] {
  const kept = new Set(targetsOf(after));
  return targetsOf(before).filter((key) => !kept.has(key));
}

function secretsWanted(node: BoundNode): string[] {
  const expressions = [
    ...operationsOf(node).flatMap(expressionsOf),
    ...partsOf(...Object.values(node.module.outputs ?? {})),
  ];
  return [...new Set(expressions.flatMap((part) => (part.kind === 'generated' ? [part.name] : [])))];
}
