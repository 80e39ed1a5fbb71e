import { Text } from '@mantine/core';
import { type Execution, type ExecutionSummary, isEnded } from '@stepwell/model';
import { lazy, Suspense } from 'react';
import { useOpenMessages } from '../inbox/messages.ts';
import { Loading } from '../ui/loaded.tsx';
import { Notice } from '../ui/notice.tsx';
import { lookOf } from '../ui/status.tsx';
import { chainOf } from './failure.ts';

const MessageCard = lazy(async () => ({ default: (await import('../inbox/message-card.tsx')).MessageCard }));

const MOST_FORMS = 3;

interface SituationProps {
  execution: Execution;
  failedStep: ExecutionSummary | undefined;
  /** The flows of its tree that have not ended, whose questions are shown. */
  activeIds: string[];
}

/** Why it failed, or what it waits for. */
export function Situation({ execution, failedStep, activeIds }: SituationProps) {
  const { status, statusMessage, error } = execution;
  const questions = useOpenMessages().data?.items.filter(({ executionId }) => activeIds.includes(executionId)) ?? [];
  if (questions.length > 0) {
    const cards = questions.slice(-MOST_FORMS).map((message) => <MessageCard key={message.id} message={message} />);
    return <Suspense fallback={<Loading />}>{cards}</Suspense>;
  }
  if (status === 'ENDED_ERROR') {
    const isPassedOn = failedStep && error?.executionId;
    const reason = isPassedOn ? chainOf(error).find(({ executionId }) => !executionId) : error;
    return (
      <Notice tone="failure" title={isPassedOn ? `The step “${failedStep.name}” failed` : 'It failed'}>
        <Text inherit lineClamp={3}>
          {reason ? `${reason.name}: ${reason.message}` : statusMessage}
        </Text>
      </Notice>
    );
  }
  if (!statusMessage) return null;
  return (
    <Notice tone={isEnded(status) ? 'muted' : 'waiting'} icon={lookOf(execution).icon}>
      {statusMessage}
    </Notice>
  );
}
