import { Button, Group, Stack, Text, Textarea } from '@mantine/core';
import { Check, X } from 'lucide-react';
import { lazy, Suspense, useState } from 'react';
import { useChange } from '../api/changes.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { initialValue } from '../forms/schema.ts';
import { SchemaForm } from '../forms/schema-form.tsx';
import { recordPath } from '../records/naming.ts';
import { Card, Facts } from '../ui/card.tsx';
import { DialogForm, useDialogs } from '../ui/dialogs.tsx';
import { TextLink } from '../ui/link.tsx';
import { Notice } from '../ui/notice.tsx';
import { lookOfStatus, Status } from '../ui/status.tsx';
import { Time } from '../ui/time.tsx';
import type { Message } from './messages.ts';

/** Its parser is large, and the question can be read and answered before that has arrived. */
const Markdown = lazy(() => import('../ui/markdown.tsx'));

export function MessageCard({ message, showsOrigin }: { message: Message; showsOrigin?: boolean }) {
  const { subject, body, status, to, approvers, responses, executionId, createdBy, expiresAt, mayAnswer } = message;
  const mayReadRun = useCan()('read', 'execution', message);
  const origin = mayReadRun ? (
    <TextLink to={recordPath('execution', executionId)}>{createdBy.name}</TextLink>
  ) : (
    createdBy.name
  );
  return (
    <Card title={subject} aside={<Status look={lookOfStatus(status)} />} padded>
      <Stack maw={720}>
        {(showsOrigin || approvers > 1 || expiresAt) && (
          <Facts
            of={{
              From: showsOrigin && origin,
              Asked: <Time at={message.createdAt} exact />,
              For: to.map(({ name }) => name).join(', '),
              Answers: approvers > 1 && `${responses.length} of ${approvers}`,
              Expires: status === 'OPEN' && expiresAt && <Time at={expiresAt} />,
            }}
          />
        )}
        {body && (
          <Suspense
            fallback={
              <Text size="sm" style={{ whiteSpace: 'pre-wrap' }}>
                {body}
              </Text>
            }
          >
            <Markdown>{body}</Markdown>
          </Suspense>
        )}
        {responses.map(({ by, at, rejected, response, comment }) => (
          <Notice
            key={by}
            tone={rejected ? 'muted' : 'success'}
            title={`${by} ${rejected ? 'rejected it' : 'answered'}`}
            action={<Time at={at} />}
          >
            {comment}
            {response !== null && (
              <span className="mono">
                {typeof response === 'string' ? response : JSON.stringify(response, null, 1)}
              </span>
            )}
          </Notice>
        ))}
        {mayAnswer && <AnswerForm message={message} />}
        {!mayAnswer && status === 'OPEN' && (
          <Text size="sm" c="dimmed">
            It waits for somebody else's answer.
          </Text>
        )}
      </Stack>
    </Card>
  );
}

function AnswerForm({ message: { id, subject, schema } }: { message: Message }) {
  const [response, setResponse] = useState(() => (schema ? initialValue(schema) : undefined));
  const dialogs = useDialogs();
  const answer = useChange((send) => send('POST', pathOf('message', id, 'respond'), { body: { response } }), {
    done: 'Your answer was sent',
    showsError: true,
  });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        answer.mutate();
      }}
    >
      <Stack>
        {schema && (
          <SchemaForm schema={schema} value={response} onChange={setResponse} label="Answer" error={answer.error} />
        )}
        {answer.error && <Notice tone="failure">{answer.error.message}</Notice>}
        <Group gap="xs">
          <Button type="submit" leftSection={<Check />} loading={answer.isPending}>
            {schema ? 'Send answer' : 'Approve'}
          </Button>
          <Button
            variant="default"
            leftSection={<X />}
            onClick={() => dialogs.open({ title: `Reject “${subject}”?`, content: <RejectForm id={id} /> })}
          >
            Reject
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

function RejectForm({ id }: { id: string }) {
  const [comment, setComment] = useState('');
  return (
    <DialogForm
      verb="Reject"
      destroys
      submit={(send) => send('POST', pathOf('message', id, 'reject'), { body: { comment } })}
    >
      <Textarea
        label="Comment"
        description="The flow gets it with a MessageRejectedError"
        data-autofocus
        value={comment}
        onChange={({ target }) => setComment(target.value)}
      />
    </DialogForm>
  );
}
