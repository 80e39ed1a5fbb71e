import { ConflictError, PermissionDeniedError, StepwellError } from '@stepwell/model';
import { z } from 'zod';
import { type Actor, ADMINISTRATOR, refusal } from '../access/actor.ts';
import { actorOfIdentity } from '../access/directory.ts';
import { isAmong } from '../access/people.ts';
import { audit } from '../audit.ts';
import { startFlow } from '../executions/start-flow.ts';
import { presentRecord, requireRecord } from '../records/read.ts';
import { defineAction, defineRecordType, type RecordType } from '../records/record-type.ts';
import { NO_INPUT } from '../records/standard-actions.ts';
import { deleteRecord } from '../records/trash.ts';
import { saveRecord } from '../records/write.ts';
import { runAction } from '../resource.ts';
import type { Scope } from '../scope.ts';
import { type Approval, approvalSpec, notesOf, statusOf } from './approval-spec.ts';
import { updateApproval } from './approvals.ts';
import type { Request } from './guardrail.ts';

const decisionInput = z.strictObject({
  comment: z.string().max(2000).default('').describe('Why, for the requester and the other approvers'),
});

export const approvalType: RecordType<typeof approvalSpec> = defineRecordType({
  type: 'approval',
  description: 'A request that a policy holds back until people approve it',
  spec: approvalSpec,
  isWrittenByServer: 'An approval is made by a policy, and changes only by being approved, rejected or withdrawn',
  outlivesProject: true,
  sealed: ['values', 'request'],
  filters: ['status', 'policy', 'requester.id'],
  unlisted: ['values'],
  indexed: (approval) => ({ fingerprint: notesOf(approval).fingerprint }),
  computed: { mayAnswer: z.boolean().describe('Whether the caller can approve or reject it now') },
  present(approval: Approval, { actor }) {
    const { request: _, values, ...spec } = approval.spec;
    const mayAnswer = whyNotAnswer(actor, approval) === undefined;
    return { ...spec, status: statusOf(approval), values: maySee(actor, approval) ? values : null, mayAnswer };
  },
  actions: {
    approve: defineAction({
      description:
        "Says yes, if the caller is among those who are asked. With the last yes, a user's request is carried out, with their own rights",
      input: decisionInput,
      operation: 'read',
      // The yes must stand even if the request then fails, which rolls its transaction back.
      mode: 'slow',
      async run({ actor, workspace }, { id }: Approval, { comment }) {
        const approve = (failure?: string) =>
          workspace.write(actor, async (scope) => {
            const approval = await decide(scope, await locked(scope, id), true, comment, failure);
            if (failure === undefined && approval.spec.status === 'APPROVED') await carryOut(scope, approval);
            return presentRecord(scope, approvalType, await locked(scope, id));
          });
        return approve().catch((error) => {
          if (!(error instanceof RequestFailedError)) throw error;
          return approve(error.message);
        });
      },
    }),
    reject: defineAction({
      description: 'Says no, however many others have said yes',
      input: decisionInput,
      operation: 'read',
      mode: 'write',
      run: async (scope, approval: Approval, { comment }) =>
        presentRecord(scope, approvalType, await decide(scope, approval, false, comment)),
    }),
    withdraw: defineAction({
      description: 'Takes the request back. It is for the requester, or an administrator',
      input: NO_INPUT,
      operation: 'read',
      mode: 'write',
      async run(scope, approval: Approval) {
        const { actor } = scope;
        const { requester } = approval.spec;
        if (actor.id !== requester.id && !actor.roles.some(({ name }) => name === ADMINISTRATOR))
          throw new PermissionDeniedError(`Only "${requester.name}" or an administrator can withdraw this request`);
        if (!['OPEN', 'APPROVED'].includes(statusOf(approval))) throw closed(approval);
        await audit(scope, 'withdraw', approval);
        return presentRecord(scope, approvalType, await updateApproval(scope, approval, { status: 'WITHDRAWN' }));
      },
    }),
  },
});

class RequestFailedError extends Error {}

async function locked(scope: Scope, id: string): Promise<Approval> {
  await scope.tables.lock('records');
  return requireRecord(scope, 'approval', id, 'read');
}

const subjectOf = ({ spec, project }: Approval) => ({ type: spec.subject.type, project });

/** Those whom the policy names see it on the word of the policy's author, who may read such records. */
function maySee(actor: Actor, approval: Approval): boolean {
  const { approverIds, requesterMaySee } = notesOf(approval);
  if (actor.id === approval.spec.requester.id && requesterMaySee) return true;
  if (actor.rights.allows('read', subjectOf(approval))) return true;
  return actor.id !== approval.spec.requester.id && isAmong(actor, approverIds);
}

function whyNotAnswer(actor: Actor, approval: Approval): Error | undefined {
  const { to, requester, responses } = approval.spec;
  const named = to.map(({ name }) => name);
  // A flow has the roles of whoever started it, and could otherwise approve for them.
  if (actor.type !== 'user') return new PermissionDeniedError('Only a user can decide on an approval');
  if (actor.id === requester.id) return new PermissionDeniedError('Nobody decides on their own request');
  if (named.length > 0 && !isAmong(actor, notesOf(approval).approverIds))
    return new PermissionDeniedError(`The approval is for ${named.join(', ')} to give, not for ${actor.name}`);
  if (named.length === 0) {
    const { project } = approval;
    const needed = [
      { type: 'approval', project, operation: 'update' },
      { ...subjectOf(approval), operation: 'read' },
    ] as const;
    const lacking = actor.rights.firstLacking([...needed]);
    if (lacking) return refusal(actor, 'decide on this approval', lacking);
  }
  if (statusOf(approval) !== 'OPEN') return closed(approval);
  if (responses.some(({ userId }) => userId === actor.id)) return new ConflictError('You have approved it already');
  return undefined;
}

function closed(approval: Approval): ConflictError {
  return new ConflictError(`The approval is no longer open: it is ${statusOf(approval)}`);
}

async function decide(scope: Scope, approval: Approval, approved: boolean, comment: string, failure?: string) {
  const { actor } = scope;
  const refused = whyNotAnswer(actor, approval);
  if (refused) throw refused;
  const response = { by: actor.name, userId: actor.id, at: new Date().toISOString(), rejected: !approved, comment };
  const responses = [...approval.spec.responses, response];
  const status = !approved ? 'REJECTED' : responses.length >= approval.spec.approvers ? 'APPROVED' : 'OPEN';
  await audit(scope, approved ? 'approve' : 'reject', approval);
  return updateApproval(scope, approval, { responses, status, statusMessage: failure ?? null });
}

/** Makes the request again as its requester, through every check. The policy then finds this approval, and uses it up. */
async function carryOut(deciding: Scope, approval: Approval): Promise<void> {
  const { request, requester } = approval.spec;
  if (!request) return;
  const user = await deciding.tables.records.byId(requester.id);
  if (!user || user.deletedAt !== null || !user.spec.enabled)
    throw new RequestFailedError(`"${requester.name}" can no longer sign in`);
  const scope = { ...deciding, actor: await actorOfIdentity(deciding.tables, user) };
  await repeat(scope, request as Request).catch((error) => {
    throw error instanceof StepwellError ? new RequestFailedError(error.message) : error;
  });
  // The policy has been relaxed meanwhile, and did not ask.
  const after = await locked(deciding, approval.id);
  if (after.spec.status === 'APPROVED') await updateApproval(deciding, after, { status: 'DONE' });
}

function repeat(scope: Scope, request: Request): Promise<unknown> {
  const { workspace } = scope;
  if (request.kind === 'save') return saveRecord(scope, workspace.recordType(request.type), request);
  if (request.kind === 'delete')
    return deleteRecord(scope, workspace.recordType(request.type), request.selector, request);
  if (request.kind === 'start') return startFlow(scope, request);
  return runAction(scope, workspace.resource(request.type), request.selector, request.action, request.input);
}
