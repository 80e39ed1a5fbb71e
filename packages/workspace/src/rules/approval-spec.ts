import { z } from 'zod';
import { peopleSchema } from '../access/people.ts';
import type { OpenRecord } from '../records/record-type.ts';

const fields = z.record(z.string(), z.unknown());
const reference = z.object({ type: z.string(), id: z.string(), name: z.string() });

export const approvalSpec = z.strictObject({
  status: z
    .enum(['OPEN', 'APPROVED', 'DONE', 'REJECTED', 'WITHDRAWN', 'EXPIRED'])
    .describe('APPROVED: the request will pass once, and has not been made again yet. DONE: it has passed'),
  policy: z.string(),
  message: z.string().describe("The policy's"),
  requester: reference.describe('The user, or else the webhook, schedule or Git config'),
  operation: z.string(),
  subject: reference.describe('What the request is about. Once it is done, with its real id and name'),
  values: z
    .object({ record: fields, old: fields.optional(), input: fields.optional() })
    .nullable()
    .describe('The record as it would be and as it is, and the input of an action. Null if the caller may not see it'),
  approvers: peopleSchema.extend({ count: z.int() }).describe('With nobody named, whoever may update approvals'),
  decisions: z.array(
    z.object({ by: z.string(), userId: z.string(), at: z.string(), approved: z.boolean(), comment: z.string() }),
  ),
  isRepeated: z.boolean().describe('Whether the server makes the request again by itself, once it is approved'),
  problem: z.string().nullable().describe('Why that did not work'),
  expiresAt: z.string(),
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
