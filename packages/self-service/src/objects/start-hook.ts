import { type Fields, parseDuration, StepwellError } from '@stepwell/model';
import { actorOfIdentity, asRetryOf, type Ledger, retain, startFlow } from '@stepwell/workspace';
import { provideSecrets } from './object-secrets.ts';
import { isNamedIn, iso, type OrderedObject, type Progress, progressOf } from './object-spec.ts';
import { type Hook, isMaking, type Template } from './template-spec.ts';

/** The trigger of a hook's execution, whose id is the object's. */
export const TRIGGER = 'object';

export interface Turn {
  hook: Hook;
  isRepair: boolean;
}

/** Stores the hook's execution and notes it in the object's progress, or notes why it cannot start. */
export async function startHook(ledger: Ledger, object: OrderedObject, template: Template, turn: Turn): Promise<void> {
  const { tables } = ledger;
  const progress = progressOf(object);
  const { hook } = turn;
  const earlier = progress.resume === null ? undefined : await tables.executions.head(progress.resume);
  Object.assign(progress, { resume: null, wanted: null }, hook !== 'observe' && { failure: null });
  try {
    const scope = { ...ledger, actor: await actorOfIdentity(tables, template) };
    const { execution } = await startFlow(scope, {
      flow: String(template.spec[hook]),
      name: [...`${hook} ${object.name}`].slice(0, 255).join(''),
      input: await inputOf(ledger, object, template, hook),
      roles: template.spec.roles,
      timeoutMs: parseDuration(template.spec.hookTimeout),
      adjust: (row) => ({ ...(earlier ? asRetryOf(earlier)(row) : row), triggerType: TRIGGER, triggerId: object.id }),
    });
    await retain(ledger, execution);
    progress.running = { ...turn, executionId: execution.id };
    if (isMaking(hook)) progress.attempted = object.spec.attributes;
  } catch (error) {
    if (!(error instanceof StepwellError)) throw error;
    Object.assign(progress, failed(turn, null, `The hook cannot start: ${error.message}`));
  }
}

/** A look that fails says nothing about the object, so it does not make it FAILED. */
export function failed({ hook, isRepair }: Turn, executionId: string | null, reason: string): Partial<Progress> {
  const [settledAt, message] = [Date.now(), reason.slice(0, 4000)];
  const at = iso(settledAt);
  return hook === 'observe'
    ? { settledAt, lastObservation: { at, executionId, error: message } }
    : { settledAt, failure: { hook, isRepair, executionId, message, at } };
}

async function inputOf(ledger: Ledger, object: OrderedObject, template: Template, hook: Hook) {
  const { id, name, project, spec } = object;
  const { applied, attempted, outputs, drift } = progressOf(object);
  // What is looked at or removed is what was made, not what has been wished for since.
  const attributes = isMaking(hook) ? spec.attributes : (applied ?? attempted ?? {});
  return {
    hook,
    object: { id, name, project, template: spec.template, owner: spec.owner, expiresAt: spec.expiresAt },
    attributes,
    previous: applied,
    attempted,
    outputs,
    drift: drift?.differences ?? [],
    secrets: await provideSecrets(ledger, object, template),
    references: await referencedObjects(ledger, object, attributes),
  };
}

/** By attribute: the object that it names, or a list of those. */
async function referencedObjects({ tables }: Ledger, object: OrderedObject, attributes: Fields): Promise<Fields> {
  const found = new Map<string, Fields[]>();
  for (const link of progressOf(object).links) {
    const other =
      link.type === 'object' && isNamedIn(attributes, link) && (await tables.records.byName('object', link.name));
    if (!other) continue;
    const { applied, outputs } = progressOf(other);
    found.set(link.attribute, [
      ...(found.get(link.attribute) ?? []),
      { name: other.name, attributes: applied, outputs },
    ]);
  }
  return Object.fromEntries([...found].map(([field, all]) => [field, Array.isArray(attributes[field]) ? all : all[0]]));
}
