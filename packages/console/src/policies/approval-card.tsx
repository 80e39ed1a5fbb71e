import { Button, Group, Stack, Text, TextInput } from '@mantine/core';
import type { Fields } from '@stepwell/model';
import { useState } from 'react';
import { useChange } from '../api/changes.ts';
import { useRecordTypes } from '../api/record-types.ts';
import { pathOf } from '../api/request.ts';
import { useSession } from '../api/session.ts';
import { Difference } from '../code/difference.tsx';
import { JsonView } from '../code/json-view.tsx';
import { labelOf, recordPath } from '../records/naming.ts';
import { Card, Facts } from '../ui/card.tsx';
import { TextLink } from '../ui/link.tsx';
import { Notice } from '../ui/notice.tsx';
import { lookOfStatus, Status } from '../ui/status.tsx';
import { Time } from '../ui/time.tsx';
import type { Approval } from './approvals.ts';

export function ApprovalCard({ approval }: { approval: Approval }) {
  const { status, description, message, policy, to, approvers, responses, statusMessage, subject, operation } =
    approval;
  const isStanding = status === 'OPEN' || status === 'APPROVED';
  const named = to.map(({ name }) => name).join(', ') || 'Whoever may update approvals';
  const result = status === 'DONE' && operation !== 'delete' && (
    <TextLink to={recordPath(subject.type, subject.type === 'execution' ? subject.id : subject.name)}>
      {subject.name}
    </TextLink>
  );
  return (
    <Card title={description} aside={<Status look={lookOfStatus(status)} />} padded>
      <Stack>
        <Text size="sm">{message}</Text>
        <Facts
          of={{
            Policy: policy,
            For: approvers > 1 ? `${approvers} of ${named}` : named,
            Asked: <Time at={approval.createdAt} />,
            Expires: isStanding && <Time at={approval.expiresAt} />,
            Result: result,
          }}
        />
        {status === 'APPROVED' && (
          <Notice tone="waiting" title="It has not been carried out yet">
            {statusMessage ?? 'It will pass when the same request is made again.'}
          </Notice>
        )}
        <Requested approval={approval} />
        {responses.map(({ by, at, rejected, comment }) => (
          <Text key={by} size="sm">
            <b>{by}</b> {rejected ? 'rejected' : 'approved'} it <Time at={at} />
            {comment && `: ${comment}`}
          </Text>
        ))}
        {isStanding && <Decision approval={approval} />}
      </Stack>
    </Card>
  );
}

/** Only the fields that somebody writes, and for a change only those that differ. */
function Requested({ approval: { values, subject, operation } }: { approval: Approval }) {
  const declared = useRecordTypes().items.find(({ type }) => type === subject.type)?.schema.properties;
  if (!values) return null;
  const { record, old, input } = values;
  const written = (all: Fields) =>
    Object.fromEntries(Object.entries(all).filter(([field]) => !declared || Object.hasOwn(declared, field)));
  const text = (value: unknown) => (typeof value === 'string' ? value : (JSON.stringify(value, null, 2) ?? ''));
  if (operation === 'update' && old) {
    return Object.keys(written({ ...old, ...record })).map((field) => (
      <Difference key={field} title={labelOf(field)} before={text(old[field])} after={text(record[field])} />
    ));
  }
  return (
    <>
      {input && <JsonView title="Input" value={input} />}
      <JsonView title={labelOf(subject.type)} value={written(record)} />
    </>
  );
}

function Decision({ approval: { id, mayAnswer, requester } }: { approval: Approval }) {
  const [comment, setComment] = useState('');
  const isMine = useSession().user.id === requester.id;
  const act = useChange((send, action: string) =>
    send('POST', pathOf('approval', id, action), { body: action === 'withdraw' ? {} : { comment } }),
  );
  const button = (action: string, variant?: string) => (
    <Button
      variant={variant}
      disabled={act.isPending}
      loading={act.isPending && act.variables === action}
      onClick={() => act.mutate(action)}
    >
      {labelOf(action)}
    </Button>
  );
  if (isMine) return <Group>{button('withdraw', 'default')}</Group>;
  if (!mayAnswer) return null;
  return (
    <>
      <TextInput label="Comment" value={comment} onChange={({ target }) => setComment(target.value)} />
      <Group gap="xs">
        {button('approve')}
        {button('reject', 'default')}
      </Group>
    </>
  );
}
