import { InvalidInputError, type Outcome, toErrorRecord } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { isUsersError, type Ledger, Masker, signerFor } from '@stepwell/workspace';
import { evaluate } from '../graph/evaluate.ts';
import { type Expression, literal, mapValues, partsOf } from '../graph/expression.ts';
import { hide, isMap, masked, pack, secretsIn, type Value, type Values } from '../graph/value.ts';
import type { Step } from '../plan/node.ts';
import { findJob, saveJob } from '../state/jobs.ts';
import { findResource, outputsOf, type Resource, saveResource } from '../state/resources.ts';
import { type NodeRun, openRun, signerOf, surroundingsOf } from './node-run.ts';
import { takeBack } from './references.ts';

export function withSecretKeys(outputs: Values, keys: string[] | true = []): Values {
  return mapValues(outputs, (value, key) => (keys === true || keys.includes(key) ? hide(value) : value));
}

/**
 * Stores what the job's present operation gave, and with it that the operation succeeded, if it did.
 * Gives the secrets among the outputs. It refuses before it writes anything.
 */
export async function capture(ledger: Ledger, run: NodeRun, result: Value, succeeded: boolean): Promise<string[]> {
  const { job, resource, deployment } = run;
  const { operation, id, label, target } = run.step as Step;
  const usual: Expression = {
    kind: 'result',
    path: operation.kind === 'flow' ? [] : ['outputs'],
    otherwise: literal(null),
  };
  const around = {
    ...(await surroundingsOf(ledger, run, partsOf(operation.outputs, operation.targetOutputs))),
    result,
  };
  function mapFrom(expression: Expression | undefined): Values {
    const value = (expression && evaluate(expression, around)) ?? {};
    if (isMap(value)) return withSecretKeys(value, operation.secretOutputs);
    throw new InvalidInputError(`The outputs of ${label} must be an object of named values`);
  }
  const isKept = resource && !['plan', 'destroy'].includes(job.work.kind);
  const own = mapFrom(operation.outputs ?? (isKept || isMap(result) ? usual : undefined));
  const targets = mapFrom(operation.targetOutputs);

  if (resource && job.work.kind !== 'plan') {
    const { progress } = resource.spec.state;
    const isStep = succeeded && progress && job.work.isLifecycle;
    const outputs = succeeded && operation.replacesOutputs ? own : laidOver(resource, own);
    await saveResource(ledger, resource, {
      outputs: pack(outputs),
      ...(isStep && { progress: { ...progress, done: [...progress.done, id] } }),
    });
    const other =
      target && Object.keys(targets).length > 0 && (await findResource(ledger, deployment.spec.environment, target));
    if (other) await saveResource(ledger, other, { outputs: pack(laidOver(other, targets)) });
  }
  job.work.attempt = { ...job.work.attempt, succeeded };
  await saveJob(ledger, job);
  return secretsIn([own, targets]).map(({ value }) => String(value));
}

function laidOver(resource: Resource, changes: Values): Values {
  const entries = Object.entries({ ...outputsOf(resource), ...changes });
  return Object.fromEntries(entries.filter(([key]) => changes[key] !== null));
}

/** Takes the output of an operation's flow into the state, and leaves its execution a copy with no secret in it. */
export async function beforeFlowEnds(ledger: Ledger, execution: ExecutionHead, outcome: Outcome): Promise<Outcome> {
  const mark = execution.details.deployment;
  if (mark?.part !== 'operation') return outcome;
  // Its node was ended by force, and what is secret in the output can no longer be told.
  if (!(await findJob(ledger, mark.id, Number(mark.job)))) return { ...outcome, output: null };
  const succeeded = outcome.status === 'ENDED_SUCCESS';
  try {
    const run = await openRun(ledger, execution, 'operation');
    const scope = { ...ledger, actor: await ledger.workspace.directory.execution(execution) };
    const reissue = run.job.work.node.binding ? undefined : signerOf(ledger, run);
    const result = await takeBack(
      scope,
      run.job,
      (outcome.output ?? null) as Value,
      signerFor(ledger.workspace.keys, execution),
      reissue,
    );
    const masker = new Masker();
    for (const secret of await capture(ledger, run, result, succeeded)) masker.add(secret);
    const marked = isMap(result) ? withSecretKeys(result, run.step?.operation.secretOutputs) : result;
    return { ...outcome, output: masker.value(masked(marked)) };
  } catch (error) {
    if (!isUsersError(error)) throw error;
    return succeeded
      ? { status: 'ENDED_ERROR', error: toErrorRecord(error), output: null }
      : { ...outcome, output: null };
  }
}
