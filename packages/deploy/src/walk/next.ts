import {
  type Fields,
  InternalError,
  InvalidInputError,
  isPlainObject,
  parseDuration,
  withoutSignatures,
} from '@stepwell/model';
import { type CallScope, DEFERRED, startFlow } from '@stepwell/workspace';
import { evaluate, evaluateAll } from '../graph/evaluate.ts';
import { type Expression, mapOf, partsOf } from '../graph/expression.ts';
import type { TaskOperation, TerraformOperation } from '../graph/graph.ts';
import { masked, pack, reveal, type Values } from '../graph/value.ts';
import { secretOutputsOf } from '../plan/bind.ts';
import { edgeId, expressionsOf, type Step } from '../plan/node.ts';
import { saveJob, type Work } from '../state/jobs.ts';
import { outputsOf, saveResource } from '../state/resources.ts';
import { purgeRecord } from '../state/server-records.ts';
import { terraformTask } from '../terraform/script.ts';
import { withSecretKeys } from './capture.ts';
import type { Failure, Instruction } from './flows/protocol.ts';
import { type NodeRun, openRun, signerOf, surroundingsOf } from './node-run.ts';
import { handOver, takeBack } from './references.ts';

/** An operation that takes its worker down each time must not do so for ever. */
const MOST_INTERRUPTIONS = 5;

/** Takes note of how the last operation went, and says what the node's flow does now. */
export async function next(scope: CallScope, failure: Failure | undefined): Promise<Instruction> {
  const run = await openRun(scope, scope.execution, 'node');
  const notes: string[] = [];
  const instruction = (run.step && judge(run.job.work, run.step, failure, notes)) ?? (await advance(scope, run, notes));
  await saveJob(scope, run.job);
  return instruction;
}

/** Gives nothing if the job goes on. */
function judge(
  work: Work,
  { operation, label }: Step,
  failure: Failure | undefined,
  notes: string[],
): Instruction | undefined {
  const { attempt } = work;
  work.attempt = undefined;
  if (!attempt) return undefined;
  // Its outputs are stored before its execution ends, so it may have succeeded even though it was then cut off.
  if (failure && !attempt.succeeded) {
    const { retry, repeatable = operation.kind === 'terraform' } = operation;
    if (failure.name === 'InterruptedError' && repeatable && ++work.interruptions <= MOST_INTERRUPTIONS) {
      notes.push(`${label} was cut off, and runs again`);
      return undefined;
    }
    const mayPass =
      !attempt.isFinal && failure.name !== 'ExecutionCancel' && (retry?.codes?.includes(failure.code ?? '') ?? true);
    if (retry && mayPass && ++work.failures < retry.tries) {
      notes.push(`Try ${work.failures} of ${retry.tries} of ${label} failed: ${failure.message}`);
      return { kind: 'wait', milliseconds: attempt.retryAfterMs ?? parseDuration(retry.delay ?? '1s'), notes };
    }
    const cutOff = `${label} was cut off, so its effect may or may not have happened. The next deployment runs it again`;
    const message = failure.name === 'InterruptedError' ? cutOff : `${label} failed: ${failure.message}`;
    if (!operation.ignoreFailure) return { kind: 'fail', message, notes };
    notes.push(`${message}. It is ignored`);
  }
  Object.assign(work, { cursor: work.cursor + 1, failures: 0, interruptions: 0 });
  return undefined;
}

async function advance(scope: CallScope, run: NodeRun, notes: string[]): Promise<Instruction> {
  const { work } = run.job;
  const done = work.isLifecycle ? (run.resource?.spec.state.progress?.done ?? []) : [];
  for (let step = work.steps[work.cursor]; step; step = work.steps[++work.cursor]) {
    const { operation, label, id } = step;
    if (done.includes(id)) {
      notes.push(`${label} succeeded in an earlier deployment`);
      continue;
    }
    if (
      operation.when &&
      reveal(evaluate(operation.when, await surroundingsOf(scope, run, partsOf(operation.when)))) !== true
    )
      continue;
    work.attempt = {};
    return operation.kind === 'flow'
      ? { kind: 'flow', notes }
      : { ...(await taskFor(scope, run, operation, label)), notes };
  }
  return { kind: 'done', outputs: await conclude(scope, run), notes };
}

async function taskFor(
  scope: CallScope,
  run: NodeRun,
  operation: (TaskOperation | TerraformOperation) & Step['operation'],
  label: string,
) {
  const around = await surroundingsOf(scope, run, expressionsOf(operation));
  const given = (expression: Expression = mapOf({})) => {
    const value = handOver(scope, run.job, evaluate(expression, around), signerOf(scope, run), scope.execution);
    if (isPlainObject(value)) return value as Fields;
    throw new InvalidInputError(`The input of ${label} is no map`);
  };
  const files = operation.files?.written && { files: given(mapOf(operation.files.written)) };
  const { type, input } =
    operation.kind === 'task'
      ? { type: operation.type, input: given(operation.input) }
      : terraformTask(operation, {
          variables: given(operation.variables),
          providers: given(operation.providers),
          env: given(operation.env),
        });
  const options = { name: label.slice(0, 255), timeout: operation.timeout };
  return { kind: 'task', type, input: { ...input, ...files }, options } as const;
}

/** Starts the flow of the operation that `next` has announced. */
export async function startOperationFlow(scope: CallScope) {
  const run = await openRun(scope, scope.execution, 'node');
  const { operation, label } = run.step ?? {};
  if (operation?.kind !== 'flow') throw new InternalError('The operation that is next is no flow');
  const value = evaluate(operation.input, await surroundingsOf(scope, run, partsOf(operation.input)));
  const input = handOver(scope, run.job, value, signerOf(scope, run), scope.execution);
  await saveJob(scope, run.job);
  const deployment = { id: run.deployment.id, part: 'operation', job: run.job.progress.number } as const;
  await startFlow(scope, {
    flow: operation.flow,
    input,
    name: `${label} (${operation.flow})`.slice(0, 255),
    timeoutMs: operation.timeout === undefined ? undefined : parseDuration(operation.timeout),
    lineage: { ...scope.step, parent: scope.execution, detached: false, options: {} },
    adjust: (row) => ({ ...row, details: { ...row.details, deployment } }),
  });
  return DEFERRED;
}

/** Records that all steps have run, and gives the outputs as anybody may see them. */
async function conclude(scope: CallScope, run: NodeRun): Promise<unknown> {
  const { resource } = run;
  const { kind, node, unlinks = [], steps, isLifecycle } = run.job.work;
  if (!resource || kind === 'plan') return null;
  if (kind === 'destroy') return void (await purgeRecord(scope, resource.id));
  const { linked } = resource.spec.state;
  if (kind === 'unlink')
    await saveResource(scope, resource, { linked: linked.filter((edge) => !unlinks.includes(edge)) });
  if (kind === 'unlink' || kind === 'operate') return resource.spec.outputs;

  const expressions = node.module.outputs ?? {};
  const given = evaluateAll(expressions, await surroundingsOf(scope, run, partsOf(...Object.values(expressions))));
  const added = node.binding ? ((await takeBack(scope, run.job, given, signerOf(scope, run))) as Values) : given;
  // With no operation, all that is stored came from the `outputs` of an earlier definition.
  const isBare =
    isLifecycle &&
    steps.length === 0 &&
    Object.keys(node.module.operations ?? {}).length + node.edges.filter((edge) => edge.operations).length === 0;
  const schema = node.binding?.outputSchema ?? {};
  const outputs = withSecretKeys({ ...(!isBare && outputsOf(resource)), ...added }, secretOutputsOf(schema));
  if (Object.keys(schema).length > 0) {
    await scope.workspace.schemas.check(
      schema,
      withoutSignatures(reveal(outputs)),
      `The outputs do not fit the type ${node.type}`,
    );
  }
  const state = {
    outputs: pack(outputs),
    isCreated: true,
    progress: null,
    formerNeeds: [],
    linked: node.edges.map(edgeId),
  };
  await saveResource(scope, resource, state, { status: 'READY', statusMessage: null });
  return masked(outputs);
}
