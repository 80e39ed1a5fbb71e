import { z } from 'zod';
import { actorReferenceSchema } from '../access/actor.ts';
import { recipientsSchema, responseShape } from '../access/people.ts';
import type { OpenRecord } from '../records/record-type.ts';

const fields = z.record(z.string(), z.unknown());

export const approvalSpec = z.strictObject({
  status: z
    .enum(['OPEN', 'APPROVED', 'DONE', 'REJECTED', 'WITHDRAWN', 'EXPIRED'])
    .describe('APPROVED: the request will pass once, and has not been made again yet. DONE: it has passed'),
  statusMessage: z.string().nullable().describe('Why the server could not carry out the approved request'),
  policy: z.string().describe('The name of the policy that holds the request back'),
  message: z.string().describe('What that policy tells the requester'),
  requester: actorReferenceSchema.describe('The user, or else the webhook, schedule or Git config'),
  operation: z.string().describe('`create`, `update`, `delete`, or the name of an action'),
  subject: actorReferenceSchema.describe('What the request is about. Once it is done, with its real id and name'),
  values: z
    .object({
      record: fields.describe('The record as it would be'),
      old: fields.optional().describe('The record as it is'),
      input: fields.optional().describe('The input of an action'),
    })
    .nullable()
    .describe('What is asked for, with credentials masked. Null if the caller may not see it'),
  to: recipientsSchema.describe('Who is asked. Empty: whoever may update approvals'),
  approvers: z.int().describe('How many different people must approve'),
  responses: z.array(z.object(responseShape)).describe('Oldest first'),
  isAutomatic: z.boolean().describe('Whether the server carries the request out by itself, once it is approved'),
  expiresAt: z.string().describe('When it lapses, approved or not'),
});

/** `request` may hold a credential. It is never shown, and is dropped when it is no longer needed. */
export type Approval = OpenRecord<z.output<typeof approvalSpec> & { request?: unknown }>;

export type ApprovalNotes = {
  audience: string[];
  approverIds: string[];
  /** The same for the same request by the same requester, under the same version of the policy. */
  fingerprint: string;
  requesterMaySee: boolean;
};

export const notesOf = ({ derived }: Pick<OpenRecord, 'derived'>) => derived as ApprovalNotes;

export function statusOf({ spec: { status, expiresAt } }: Approval, now = Date.now()): Approval['spec']['status'] {
  return (status === 'OPEN' || status === 'APPROVED') && Date.parse(expiresAt) <= now ? 'EXPIRED' : status;
}
