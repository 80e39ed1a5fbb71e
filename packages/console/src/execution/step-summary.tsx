import { Stack, Text } from '@mantine/core';
import { type Execution, isEnded } from '@stepwell/model';
import { JsonView } from '../code/json-view.tsx';
import { Facts } from '../ui/card.tsx';
import { Copyable } from '../ui/copy.tsx';
import { Notice } from '../ui/notice.tsx';
import { lookOf } from '../ui/status.tsx';
import { Time } from '../ui/time.tsx';
import { ExecutionLink } from './execution-link.tsx';
import type { NamedLine } from './log.ts';
import { LogLineView } from './log-line.tsx';
import { Traceback } from './traceback.tsx';

const LAST_LINES = 8;

export function StepSummary({ step, top, lines }: { step: Execution; top: Execution; lines: NamedLine[] }) {
  const { status, statusMessage, error, input, output, reusedFrom } = step;
  return (
    <Stack>
      {error && <Traceback step={step} top={top} />}
      {!isEnded(status) && statusMessage && step.parentId && (
        <Notice tone="waiting" icon={lookOf(step).icon}>
          {statusMessage}
        </Notice>
      )}
      {reusedFrom && (
        <Notice tone="muted">
          It did not run again. Its result is that of <ExecutionLink id={reusedFrom} />.
        </Notice>
      )}
      {(status === 'ENDED_SUCCESS' || (output ?? null) !== null) && <JsonView title="Output" value={output} />}
      <JsonView title="Input" value={input} />
      {lines.length > 0 && (
        <div>
          <Text size="sm" fw={600} mb={6}>
            {lines.length > LAST_LINES ? `Last ${LAST_LINES} of ${lines.length.toLocaleString()} log lines` : 'Log'}
          </Text>
          <div className="code mono">
            {lines.slice(-LAST_LINES).map((line) => (
              <LogLineView key={line.id} line={line} ownId={step.id} />
            ))}
          </div>
        </div>
      )}
    </Stack>
  );
}

export function StepDetails({ step }: { step: Execution }) {
  const time = (at: string | null) => at && <Time at={at} exact />;
  return (
    <Stack gap="lg">
      <Copyable text={step.id} label="the ID" />
      <Facts of={{ Created: time(step.createdAt), Started: time(step.startedAt), Ended: time(step.endedAt) }} />
      <Facts
        of={{
          Type: step.taskType ?? step.type,
          Key: step.key,
          'Called from': step.calledFrom,
          Project: step.project,
          Trigger: step.trigger.type,
          Roles: step.roles.map(({ name }) => name).join(', ') || 'None',
        }}
      />
    </Stack>
  );
}
