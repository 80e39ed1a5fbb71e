import { parseInput } from '@stepwell/model';
import { SYSTEM } from '../access/actor.ts';
import { addressesOf, mailConnectorFor, mailInput } from '../mail.ts';
import { openRecord } from '../records/read.ts';
import type { Scope } from '../scope.ts';
import { useConnector } from '../tasks/check-connector.ts';
import type { Connector } from '../tasks/prepare-task.ts';
import type { Workspace } from '../workspace.ts';
import { type Approval, notesOf } from './approval-spec.ts';

/** Tells approvers of the requests that this server stores, one mail at a time. Gives the function that stops it. */
export function mailApprovers(workspace: Workspace): () => Promise<void> {
  let [sending, isStopped] = [Promise.resolve(), false];
  const unsubscribe = workspace.store.feed.subscribe((change, isRemote) => {
    if (isRemote || change.topic !== 'record' || change.type !== 'approval' || change.action !== 'created') return;
    sending = sending
      .then(() => (isStopped ? undefined : workspace.read(SYSTEM, (scope) => mail(scope, change.id))))
      .catch((error) => workspace.logger.warn({ error, approval: change.id }, 'Approvers could not be told by mail'));
  });
  return () => {
    isStopped = true;
    unsubscribe();
    return sending;
  };
}

async function mail(scope: Scope, id: string): Promise<void> {
  const { tables, workspace } = scope;
  const stored = await tables.records.byId(id);
  const found = stored && (await mailConnectorFor(tables, stored.project));
  if (!stored || !found || found.spec.group !== null) return;
  const [approval, connector]: [Approval, Connector] = [openRecord(scope, stored), openRecord(scope, found)];
  const { status, requester, message, policy } = approval.spec;
  const approvers = await Promise.all(notesOf(approval).approverIds.map((known) => tables.records.byId(known)));
  const to = await addressesOf(
    tables,
    approvers.flatMap((approver) => approver ?? []),
    [requester.id],
  );
  if (status !== 'OPEN' || to.length === 0) return;

  const text =
    `${approval.description}.\n\n${message} (policy "${policy}")\n\n` +
    `Decide at ${workspace.publicUrl}/approvals/${id}\nor with: stepwell approve ${id}\n`;
  const task = workspace.taskType(connector.spec.type);
  const sent = await useConnector(scope, connector, 'mail', async (kept, context) => {
    const given = { ...kept, ...mailInput(to, approval.description, text) };
    await task.run(parseInput(task.input, given, 'The mail is not valid'), context);
    return 'Sent';
  });
  if (!sent.ok) throw new Error(sent.message);
}
