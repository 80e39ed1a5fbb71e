import { Text, Timeline } from '@mantine/core';
import type { Execution } from '@stepwell/model';
import { lookOf, STATUSES, StatusIcon } from '../ui/status.tsx';
import { Time } from '../ui/time.tsx';
import { ExecutionLink } from './execution-link.tsx';
import type { NamedLine } from './log.ts';

/** The line that the server logs when a task will be tried again. */
const FAILED_TRY = /^(Try \d+ of \d+) failed, and the next is in (.+?): (.*)$/s;

export function Attempts({ step, lines }: { step: Execution; lines: NamedLine[] }) {
  const failed = lines.flatMap(({ id, executionId, level, at, message }) => {
    const [, title, wait, reason] = (executionId === step.id && level === 'warn' && FAILED_TRY.exec(message)) || [];
    return title ? [{ id, title, at, note: `${reason} (the next ${wait} later)` }] : [];
  });
  const look = lookOf(step);
  const latest =
    step.type === 'TASK' && step.attempt > 0 && look.tone !== 'backoff'
      ? `Attempt ${step.attempt}: ${look.label}`
      : look.label;
  const failure = <StatusIcon look={STATUSES.ENDED_ERROR} isSilent />;

  return (
    <Timeline
      bulletSize={22}
      lineWidth={1}
      fz="sm"
      styles={{
        itemBullet: { border: 0, background: 'var(--surface)' },
        itemTitle: { lineHeight: '22px', marginBottom: 0 },
      }}
    >
      {step.retryOf && (
        <Timeline.Item title="An earlier execution" bullet={<StatusIcon look={STATUSES.QUEUED} isSilent />}>
          This is a retry of <ExecutionLink id={step.retryOf} />
        </Timeline.Item>
      )}
      {failed.map(({ id, title, at, note }) => (
        <Timeline.Item key={id} title={`${title}: Failed`} bullet={failure}>
          <Note time={at} text={note} />
        </Timeline.Item>
      ))}
      <Timeline.Item title={latest} bullet={<StatusIcon look={look} isSilent />}>
        <Note time={step.endedAt} text={step.statusMessage} />
      </Timeline.Item>
    </Timeline>
  );
}

function Note({ time, text }: { time: string | null; text: string | null }) {
  return (
    <>
      <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
        {text}
      </Text>
      <Text size="xs" c="dimmed">
        {time && <Time at={time} exact />}
      </Text>
    </>
  );
}
