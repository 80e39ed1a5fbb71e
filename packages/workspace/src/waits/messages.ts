import { createHash } from 'node:crypto';
import {
  InvalidInputError,
  idFromHash,
  parseDuration,
  ResourceNotFoundError,
  withoutSignatures,
} from '@stepwell/model';
import type { ExecutionHead, StoredRecord } from '@stepwell/store';
import { z } from 'zod';
import { ADMINISTRATOR, assertAllowed, referenceTo, SYSTEM } from '../access/actor.ts';
import { type CallScope, DEFERRED, defineCall } from '../calls/call.ts';
import { originOf } from '../executions/origin.ts';
import type { Feature } from '../feature.ts';
import { addressesOf, MAIL_CONNECTOR, mailConnectorFor, mailInput } from '../mail.ts';
import { findRecord, openRecord } from '../records/read.ts';
import { storeRecord } from '../records/store-record.ts';
import { newTaskRow } from '../tasks/task-row.ts';
import { type Message, messageType, updateMessage } from './message-type.ts';

const names = z.array(z.string()).max(100);

const askSchema = z.object({
  subject: z.string().min(1).max(300),
  body: z.string().max(200_000).default(''),
  schema: z.record(z.string(), z.unknown()).optional(),
  to: z.union([z.string(), names, z.strictObject({ users: names.optional(), roles: names.optional() })]).optional(),
  timeout: z.string().optional(),
  approvers: z.int().min(1).max(100).default(1),
  excludeStarter: z.boolean().default(false),
  key: z.string().min(1).max(255).optional(),
});

export const messages: Feature = {
  recordTypes: [messageType],
  calls: {
    'message.ask': defineCall({
      args: askSchema,
      mode: 'write',
      isHeldByPause: true,
      // An approval stands only for the same question to the same people.
      identity: ({ key, timeout: _, subject, body, ...terms }) => ({
        label: `message "${subject}"`,
        what: terms,
        input: [subject, body],
        key,
        isExacting: true,
      }),
      async run(scope, request) {
        const { execution, step, tables } = scope;
        assertAllowed(scope.actor, 'create', { type: 'execution', project: execution.project });
        const recipients = await recipientsOf(scope, request.to);
        const message = await draftMessage(scope, withoutSignatures(request), recipients);
        await storeRecord(scope, messageType, message);
        await tables.waiters.add(`message:${message.id}`, { executionId: execution.id, position: step.position });
        await mail(scope, message, recipients);
        return DEFERRED;
      },
    }),
  },
  async onWaitDropped(ledger, { subject, end }) {
    if (!subject.startsWith('message:')) return;
    await ledger.tables.lock('records');
    const stored = await ledger.tables.records.byId(subject.slice('message:'.length));
    if (stored)
      await updateMessage({ ...ledger, actor: SYSTEM }, openRecord(ledger, stored), {
        status: end === 'timeout' ? 'EXPIRED' : 'CANCELLED',
      });
  },
};

async function recipientsOf({ tables }: CallScope, to: z.output<typeof askSchema>['to']): Promise<StoredRecord[]> {
  if (to === undefined) return [];
  const wanted =
    typeof to === 'string' || Array.isArray(to)
      ? [to].flat().map((name) => ({ name, types: ['user', 'role'] }))
      : [
          ...(to.users ?? []).map((name) => ({ name, types: ['user'] })),
          ...(to.roles ?? []).map((name) => ({ name, types: ['role'] })),
        ];
  // An empty list would otherwise open the message to more people, not to fewer.
  if (wanted.length === 0)
    throw new InvalidInputError('to names nobody. Leave it out to ask whoever may update messages');
  const found: StoredRecord[] = [];
  for (const { name, types } of wanted) {
    const candidates = await Promise.all(types.map((type) => findRecord(tables, type, name)));
    const recipient = candidates.find(Boolean);
    if (!recipient) throw new ResourceNotFoundError(`There is no ${types.join(' or ')} named "${name}" to ask`);
    found.push(recipient);
  }
  return found;
}

async function draftMessage(
  scope: CallScope,
  request: z.output<typeof askSchema>,
  recipients: StoredRecord[],
): Promise<Message> {
  const { actor, execution, step, workspace } = scope;
  const { subject, body, schema = null, approvers, timeout } = request;
  await workspace.schemas.compile(schema ?? {}).catch((error) => {
    throw new InvalidInputError(`The message's schema is not valid: ${error.message}`);
  });
  const excluded = request.excludeStarter ? await startersOf(scope, execution) : [];
  const possible = new Set(recipients.filter(({ id }) => !excluded.includes(id)).map(({ id }) => id));
  if (recipients.length > 0 && recipients.every(({ type }) => type === 'user') && possible.size < approvers) {
    throw new InvalidInputError(
      `The message needs ${approvers} to answer it, and only ${possible.size} of those it goes to may`,
    );
  }
  const now = Date.now();
  const expiresAt = timeout === undefined ? null : new Date(now + parseDuration(timeout)).toISOString();
  return {
    id: step.id,
    type: 'message',
    name: `message-${step.id}`,
    description: subject,
    project: execution.project,
    version: 1,
    bundle: null,
    blobId: null,
    deletedAt: null,
    derived: { audience: recipients.map(({ id }) => id) },
    createdAt: now,
    createdBy: referenceTo(actor),
    updatedAt: now,
    updatedBy: referenceTo(actor),
    source: { owner: { ...referenceTo(actor), id: execution.rootId }, path: '' },
    spec: {
      subject,
      body,
      schema,
      approvers,
      excluded,
      expiresAt,
      status: 'OPEN',
      responses: [],
      executionId: execution.id,
      to: recipients.map(({ type, name }) => ({ type: type as 'user' | 'role', name })),
    },
  };
}

/** Whoever started the run or a run that it is a retry of, themselves or through a flow. */
async function startersOf({ tables }: CallScope, execution: ExecutionHead): Promise<string[]> {
  const starters = new Set<string>();
  for (let root = await tables.executions.head(execution.rootId); root; ) {
    starters.add((await originOf(tables, root)).triggerId).add(root.createdBy.id);
    root = root.details.retry && (await tables.executions.head(root.details.retry.of));
  }
  return [...starters];
}

/** Starts a detached task, with Stepwell's own rights: to ask people takes no right to the mail connector. */
async function mail(scope: CallScope, message: Message, recipients: StoredRecord[]): Promise<void> {
  const { tables, workspace, execution, step } = scope;
  const administrator = await tables.records.byName('role', ADMINISTRATOR);
  if (!administrator || !(await mailConnectorFor(tables, execution.project))) return;
  const to = await addressesOf(tables, recipients, message.spec.excluded);
  if (to.length === 0) return;

  const { subject, body } = message.spec;
  const text =
    `${body}\n\nAnswer at ${workspace.publicUrl}/inbox/${message.id}\nor with: stepwell respond ${message.id}\n`.trimStart();
  const input = { connector: MAIL_CONNECTOR, ...mailInput(to, subject, text) };
  const options = { name: 'Mail the message', retry: { tries: 3, delayMs: 30_000, backoff: 4, maxDelayMs: 600_000 } };
  const request = { type: 'SMTP', input, options };
  const id = idFromHash(createHash('sha256').update(`mail:${step.id}`).digest('hex'));
  const row = await newTaskRow(
    scope,
    { id, position: step.position, parent: execution, detached: true, options },
    request,
  );
  const grants = [{ roleId: administrator.id, name: ADMINISTRATOR, propagate: false, sponsorId: null, held: false }];
  await tables.executions.insert({ ...row, sealed: workspace.keys.sealJson({ request, grants }, id) });
}
