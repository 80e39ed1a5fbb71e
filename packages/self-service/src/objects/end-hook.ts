import { isDeepStrictEqual } from 'node:util';
import { formatIssues, isPlainObject, withoutSignatures } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import type { Ledger } from '@stepwell/workspace';
import { z } from 'zod';
import { advance, lockObject, remove } from './advance.ts';
import { iso, type OrderedObject, type Progress, progressOf } from './object-spec.ts';
import { failed, TRIGGER, type Turn } from './start-hook.ts';
import { isMaking, loadTemplate } from './template-spec.ts';

/** Strict, so that a misspelt finding is not taken for a clean one. */
const observationSchema = z.strictObject({
  drift: z.union([z.string(), z.array(z.string()).max(100)]).nullish(),
  missing: z.boolean().default(false),
  outputs: z.record(z.string(), z.unknown()).optional(),
});

/** Takes a hook's result into its object, in the transaction that ends it, and starts the next. */
export async function endHook(ledger: Ledger, ended: ExecutionHead): Promise<void> {
  if (ended.triggerType !== TRIGGER || ended.parentId !== null) return;
  const object = await lockObject(ledger, ended.triggerId);
  const running = object && progressOf(object).running;
  if (!object || running?.executionId !== ended.id) return;

  if (running.hook === 'onDelete' && ended.status === 'ENDED_SUCCESS')
    return remove(ledger, { ...object, derived: { ...object.derived, running: null } });
  const changes = await changesOf(ledger, object, running, ended);
  await advance(ledger, object.id, { running: null, settledAt: Date.now(), ...changes });
  if (running.hook !== 'onCreate') return;
  for (const other of await ledger.tables.records.referrers(object))
    if (other.type === 'object' && progressOf(other).waitsFor === object.name) await advance(ledger, other.id);
}

async function changesOf(
  ledger: Ledger,
  object: OrderedObject,
  turn: Turn,
  ended: ExecutionHead,
): Promise<Partial<Progress>> {
  const { attempted, outputs, drift, deletion } = progressOf(object);
  if (ended.status !== 'ENDED_SUCCESS') {
    // What failed is no longer what is wanted, so the newer wish has its turn.
    const isOutdated = deletion || !isDeepStrictEqual(attempted, object.spec.attributes);
    if (isMaking(turn.hook) && isOutdated) return {};
    return failed(turn, ended.id, withoutSignatures(ended.statusMessage ?? 'It was cancelled'));
  }
  const output = withoutSignatures((await ledger.tables.executions.values(ended.id, ['output'])).output);
  if (turn.hook === 'observe') return observed(ledger, object, ended, output);
  return {
    applied: attempted,
    attempted: null,
    drift: null,
    outputs: { ...outputs, ...(isPlainObject(output) && output) },
    ...(drift && { lastRepair: { at: iso(Date.now()), differences: drift.differences } }),
  };
}

async function observed(
  ledger: Ledger,
  object: OrderedObject,
  { id }: ExecutionHead,
  output: unknown,
): Promise<Partial<Progress>> {
  const { data, error } = observationSchema.safeParse(output ?? {});
  if (!data) {
    const issues = formatIssues(error.issues.map(({ path, message }) => ({ path: path.join('.'), message })));
    return failed({ hook: 'observe', isRepair: false }, id, `It must return { drift, missing, outputs }: ${issues}`);
  }
  const { outputs, drift, failure, attempted, wanted } = progressOf(object);
  const at = iso(Date.now());
  const seen = { lastObservation: { at, executionId: id, error: null }, outputs: { ...outputs, ...data.outputs } };
  const differences = [data.drift || []].flat();
  if (data.missing && differences.length === 0) differences.push('It no longer exists');
  // With no drift, a repair that failed has nothing left to do.
  if (differences.length === 0) return { ...seen, drift: null, failure: null, attempted: failure ? null : attempted };

  const { onDrift } = (await loadTemplate(ledger, object.spec.template)).spec;
  const found = { differences, missing: data.missing, foundAt: drift?.foundAt ?? at };
  return { ...seen, drift: found, wanted: onDrift === 'repair' ? 'repair' : wanted };
}
