import { isDeepStrictEqual } from 'node:util';
import { parseDuration } from '@stepwell/model';
import { audit, type Ledger, moveToTrash, openRecord, SYSTEM, storeDerived } from '@stepwell/workspace';
import { isNamedIn, iso, type Link, type OrderedObject, type Progress, progressOf } from './object-spec.ts';
import { startHook, type Turn } from './start-hook.ts';
import { isMaking, loadTemplate, type Template } from './template-spec.ts';

/*
 * An object's progress names the one hook that runs. It changes under the lock of records, in the transaction that
 * stores or ends that hook's execution. So there are never two, on any number of servers, and no crash loses a turn.
 */

/** How soon an object that has expired, and that another record still needs, is looked at again. */
const WHILE_NEEDED_MS = 30_000;

export async function objectsOf(ledger: Ledger, template: string): Promise<OrderedObject[]> {
  const stored = await ledger.tables.records.list({ type: 'object', fields: [['template', [template]]] });
  return stored.map((object) => openRecord(ledger, object));
}

export async function lockObject(ledger: Ledger, id: string): Promise<OrderedObject | undefined> {
  await ledger.tables.lock('records');
  const stored = await ledger.tables.records.byId(id);
  return stored?.type === 'object' && stored.deletedAt === null ? openRecord(ledger, stored) : undefined;
}

/** Notes `changes`, and starts the hook whose turn it is, if none runs. Harmless to repeat. Undefined once it is gone. */
export async function advance(ledger: Ledger, id: string, changes: Partial<Progress> = {}) {
  const object = await lockObject(ledger, id);
  if (!object) return undefined;
  const template = await loadTemplate(ledger, object.spec.template);
  const progress = Object.assign(progressOf(object), changes);
  const expiry = await expire(ledger, object);
  if (progress.deletion && !progress.running && !needsDeleteHook(object, template)) return remove(ledger, object);

  if (!progress.running) {
    const turn = turnOf(object, template);
    progress.waitsFor = turn && isMaking(turn.hook) ? await unmadeLink(ledger, object) : null;
    if (turn && progress.waitsFor === null) await startHook(ledger, object, template, turn);
  }
  progress.links = progress.links.filter((link) => isInUse(object, link));
  const dueAt = Math.min(expiry, observeTimeOf(object, template));
  progress.dueAt = Number.isFinite(dueAt) ? dueAt : null;
  await storeDerived(ledger, ledger.workspace.recordType('object'), object);
  return object;
}

export function beginDeletion(object: OrderedObject, reason: 'requested' | 'expired'): Partial<Progress> {
  const deletion = progressOf(object).deletion ?? { reason, at: iso(Date.now()) };
  return { deletion, failure: null, resume: null };
}

/** Whether any hook has begun to make it, and there is one to take that back. */
export function needsDeleteHook(object: OrderedObject, template: Template): boolean {
  const { applied, attempted } = progressOf(object);
  return template.spec.onDelete !== null && (applied ?? attempted) !== null;
}

export async function remove(ledger: Ledger, object: OrderedObject): Promise<undefined> {
  await moveToTrash({ ...ledger, actor: SYSTEM }, ledger.workspace.recordType('object'), object);
}

function turnOf(object: OrderedObject, template: Template): Turn | undefined {
  const { deletion, failure, applied, attempted, drift, wanted } = progressOf(object);
  const { observe, onUpdate } = template.spec;
  if (deletion) return failure?.hook === 'onDelete' ? undefined : { hook: 'onDelete', isRepair: false };
  if (failure && !failure.isRepair) return undefined;

  const hook = applied === null || drift?.missing || onUpdate === null ? 'onCreate' : 'onUpdate';
  if (wanted === 'repair') return { hook, isRepair: applied !== null };
  const isAsWished = [applied, attempted ?? applied].every((had) => isDeepStrictEqual(had, object.spec.attributes));
  if (!isAsWished && !failure) return { hook, isRepair: false };
  const isDue = wanted === 'observe' || observeTimeOf(object, template) <= Date.now();
  return observe !== null && isDue ? { hook: 'observe', isRepair: false } : undefined;
}

/** A repair that failed is tried again after the next look. Any other failure waits for a person. */
function observeTimeOf(object: OrderedObject, { spec }: Template): number {
  const { applied, running, failure, deletion, waitsFor, settledAt } = progressOf(object);
  const isAtRest = applied !== null && !running && !deletion && waitsFor === null && (!failure || failure.isRepair);
  return spec.observe !== null && isAtRest ? settledAt + parseDuration(spec.observeEvery) : Infinity;
}

/** Begins to delete an object whose time is up. Gives the time at which to ask again. */
async function expire(ledger: Ledger, object: OrderedObject): Promise<number> {
  if (!object.spec.expiresAt || progressOf(object).deletion) return Infinity;
  const time = Date.parse(object.spec.expiresAt);
  if (time > Date.now()) return time;
  if ((await ledger.tables.records.referrers(object, 1)).length > 0) return Date.now() + WHILE_NEEDED_MS;
  Object.assign(progressOf(object), beginDeletion(object, 'expired'));
  await audit({ ...ledger, actor: SYSTEM }, 'expire', object);
  return Infinity;
}

/** The first object that this one names and that has not been made yet, so that it has no outputs. */
async function unmadeLink({ tables }: Ledger, object: OrderedObject): Promise<string | null> {
  for (const link of progressOf(object).links.filter(({ type }) => type === 'object')) {
    const other = isNamedIn(object.spec.attributes, link) && (await tables.records.byName('object', link.name));
    if (other && progressOf(other).applied === null) return link.name;
  }
  return null;
}

function isInUse(object: OrderedObject, link: Link): boolean {
  const { applied, attempted } = progressOf(object);
  return [object.spec.attributes, applied, attempted].some((attributes) => isNamedIn(attributes, link));
}
