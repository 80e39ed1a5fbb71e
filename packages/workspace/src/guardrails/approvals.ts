import {
  type ActorReference,
  ApprovalRequiredError,
  PolicyRefusedError,
  parseDuration,
  withoutSignatures,
} from '@stepwell/model';
import { v7 as timeOrderedId } from 'uuid';
import { referenceTo, SYSTEM } from '../access/actor.ts';
import { idsOfPeople, referencesTo } from '../access/people.ts';
import { audit } from '../audit.ts';
import { principalOf } from '../executions/origin.ts';
import { UploadedContent } from '../record-types/file.ts';
import { isOwnedBy, openRecord } from '../records/read.ts';
import type { RecordType } from '../records/record-type.ts';
import { storeRecord } from '../records/store-record.ts';
import type { Ledger, Scope } from '../scope.ts';
import { type Approval, type ApprovalNotes, notesOf, statusOf } from './approval-spec.ts';
import type { Asking, Deed } from './guardrail.ts';
import type { Policy } from './policy-type.ts';

/* An approval lets one request through once. The request fails until then, and is made again afterwards. */

const MOST_OPEN = 200;
const KEPT_MS = 30 * 86_400_000;

/** Uses up the approvals of these policies if all are given. Otherwise it asks for those that are missing, and throws. */
export async function requireApprovals(scope: Scope, policies: Policy[], deed: Deed): Promise<void> {
  const { actor, tables, workspace } = scope;
  if (tables === workspace.store.read)
    return workspace.write(actor, (writing) => requireApprovals(writing, policies, deed));
  await tables.lock('records');
  const requester = await principalOf(scope, actor);
  // What an action does on the way is approved as a part of that action.
  const asking = scope.action?.actorId === actor.id ? scope.action.asking : deed.asking();
  const approvals: Approval[] = [];
  for (const policy of policies) {
    const fingerprint = fingerprintOf(
      scope,
      [requester.id, policy.id, policy.version, deed.subject.type, deed.operation, deed.asking().version],
      asking,
    );
    const known = await standing(scope, fingerprint, requester);
    approvals.push(known ?? (await ask(scope, { policy, deed, asking, requester, fingerprint })));
  }

  const waiting = approvals.filter(({ spec }) => spec.status !== 'APPROVED');
  if (waiting.length > 0) throw approvalRequired(scope, waiting);
  const { type, id, name } = deed.subject;
  for (const approval of approvals)
    await updateApproval(scope, approval, { status: 'DONE', statusMessage: null, subject: { type, id, name } });
}

function approvalRequired({ isDryRun }: Scope, waiting: Approval[]): ApprovalRequiredError {
  const reasons = waiting.map(({ spec }) => `${spec.message} (policy "${spec.policy}")`).join('; ');
  if (isDryRun) return new ApprovalRequiredError(`This would need approval: ${reasons}`, []);
  const ids = waiting.map(({ id }) => id);
  const then = waiting[0]?.spec.isAutomatic ? 'It is carried out once that is given' : 'Repeat it once that is given';
  return new ApprovalRequiredError(`This waits for approval ${ids.join(' and ')}: ${reasons}. ${then}`, ids);
}

/** Keyed, since a request may hold a credential. */
function fingerprintOf({ workspace: { keys } }: Scope, context: unknown[], { request, version }: Asking): string {
  // Each upload of the same bytes has a blob of its own.
  const content = (_: string, value: unknown) => (value instanceof UploadedContent ? value.sha256 : value);
  const text = withoutSignatures(JSON.stringify([context, version, request], content));
  return keys.deriveLasting(`approval:${text}`).toString('hex');
}

async function standing(scope: Scope, fingerprint: string, requester: ActorReference): Promise<Approval | undefined> {
  const stored = await scope.tables.records.list({ type: 'approval', fields: [['fingerprint', [fingerprint]]] });
  const asked = (scope.asked ?? []).filter((approval) => notesOf(approval).fingerprint === fingerprint);
  const all = [...stored.map((record): Approval => openRecord(scope, record)), ...asked];
  const current = all.filter(({ spec }) => Date.parse(spec.expiresAt) > Date.now());
  const withStatus = (wanted: string) => current.find(({ spec }) => spec.status === wanted);
  // A sync or a schedule would ask again at once.
  const rejected = requester.type !== 'user' && withStatus('REJECTED');
  if (rejected) throw new PolicyRefusedError(`${rejected.spec.message}. Approval ${rejected.id} was rejected`);
  return withStatus('APPROVED') ?? withStatus('OPEN');
}

interface Question {
  policy: Policy;
  deed: Deed;
  asking: Asking;
  requester: ActorReference;
  fingerprint: string;
}

async function ask(scope: Scope, question: Question): Promise<Approval> {
  const { policy, requester } = question;
  const fields: [string, string[]][] = [
    ['requester.id', [requester.id]],
    ['status', ['OPEN']],
  ];
  const open = await scope.tables.records.list({ type: 'approval', fields, limit: MOST_OPEN });
  if (open.length + (scope.asked?.length ?? 0) >= MOST_OPEN) {
    throw new PolicyRefusedError(
      `${policy.spec.message} (policy "${policy.name}"). "${requester.name}" has ${MOST_OPEN} requests waiting already`,
    );
  }
  const approval = await draft(scope, question);
  if (scope.isDryRun) return approval;
  // With no list, the caller is Stepwell's own transaction, which notes a refusal and commits.
  if (scope.asked) scope.asked.push(approval);
  else await fileApprovals(scope, [approval]);
  return approval;
}

async function draft(scope: Scope, { policy, deed, asking, requester, fingerprint }: Question): Promise<Approval> {
  const { actor, tables } = scope;
  const { timeout, approvers, ...people } = policy.spec.approval as NonNullable<Policy['spec']['approval']>;
  const { operation, subject, previous } = deed;
  const [id, now, by] = [timeOrderedId(), Date.now(), referenceTo(actor)];
  const approverIds = await idsOfPeople(tables, people);
  const isAutomatic = asking.isRepeatable && actor.type === 'user';
  const requesterMaySee =
    actor.type === 'user' &&
    (operation === 'create' ||
      actor.rights.allows('read', subject) ||
      (previous && isOwnedBy(actor, previous)) === true);
  const derived: ApprovalNotes = {
    audience: [...approverIds, requester.id],
    approverIds,
    fingerprint,
    requesterMaySee,
  };
  const what = subject.type === 'execution' && operation === 'create' ? 'run' : `${operation} the ${subject.type}`;
  return {
    id,
    type: 'approval',
    name: `approval-${id}`,
    project: subject.project,
    version: 1,
    derived,
    description: `${requester.name} asks to ${what} "${subject.name}"`,
    bundle: null,
    source: null,
    blobId: null,
    createdAt: now,
    createdBy: by,
    updatedAt: now,
    updatedBy: by,
    deletedAt: null,
    spec: {
      status: 'OPEN',
      policy: policy.name,
      message: policy.spec.message,
      requester,
      operation,
      approvers,
      subject: referenceTo(subject),
      values: await deed.show(),
      responses: [],
      isAutomatic,
      statusMessage: null,
      to: referencesTo(people),
      expiresAt: new Date(now + parseDuration(timeout)).toISOString(),
      request: isAutomatic ? asking.request : undefined,
    },
  };
}

export async function fileApprovals(scope: Scope, approvals: Approval[]): Promise<void> {
  await scope.tables.lock('records');
  for (const approval of approvals) {
    await storeRecord(scope, typeOf(scope), approval);
    await audit({ ...scope, actor: { ...scope.actor, ...approval.createdBy } }, 'create', approval, {
      policy: approval.spec.policy,
    });
  }
}

export async function updateApproval(scope: Scope, approval: Approval, changes: Partial<Approval['spec']>) {
  const spec = { ...approval.spec, ...changes };
  if (spec.status !== 'OPEN' && spec.status !== 'APPROVED') spec.request = undefined;
  const updated = {
    ...approval,
    spec,
    version: approval.version + 1,
    updatedAt: Date.now(),
    updatedBy: referenceTo(scope.actor),
  };
  await storeRecord(scope, typeOf(scope), updated);
  return updated;
}

/** Closes those whose time is up, and removes them 30 days later. */
export async function tidyApprovals(ledger: Ledger, now: number): Promise<void> {
  const { tables } = ledger;
  const stored = await tables.records.list({ type: 'approval' });
  const due = stored.filter(({ spec }) => Date.parse(String(spec.expiresAt)) <= now);
  if (due.length > 0) await tables.lock('records');
  for (const { id } of due) {
    const record = await tables.records.byId(id);
    const approval: Approval | undefined = record && openRecord(ledger, record);
    if (!approval) continue;
    if (Date.parse(approval.spec.expiresAt) + KEPT_MS <= now) await tables.records.purge(id);
    else if (statusOf(approval, now) !== approval.spec.status)
      await updateApproval({ ...ledger, actor: SYSTEM }, approval, { status: 'EXPIRED' });
  }
}

function typeOf({ workspace }: Ledger): RecordType {
  return workspace.recordTypes.get('approval') as RecordType;
}
