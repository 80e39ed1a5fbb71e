import { ACTIVE_STATUSES, type Execution, type ExecutionSummary, type Page } from '@stepwell/model';
import { MessageSquareText } from 'lucide-react';
import { useApi } from '../api/queries.ts';
import { useMessagesForMe } from '../inbox/messages.ts';
import { counted, recordPath } from '../records/naming.ts';
import { Card, Remark } from '../ui/card.tsx';
import { LinkRow } from '../ui/link-row.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { briefMessage, good, lookOf, StatusIcon } from '../ui/status.tsx';
import { Elapsed, Time } from '../ui/time.tsx';

const MOST_ROWS = 6;

export interface Failing {
  flow: string | null;
  failures: number;
  last: ExecutionSummary;
  hasRecovered: boolean;
}

export function FailingCard({ failing }: { failing: Failing[] }) {
  return (
    <Card title="Failing">
      {failing.length === 0 && <Remark>Nothing has failed in this time.</Remark>}
      {failing
        .toSorted((a, b) => Number(a.hasRecovered) - Number(b.hasRecovered))
        .map(({ flow, failures, last, hasRecovered }) => (
          <LinkRow
            key={last.id}
            to={recordPath('execution', last.id)}
            icon={<StatusIcon look={hasRecovered ? good('Recovered') : lookOf(last)} />}
            title={flow ?? 'Scripts that were not saved'}
            note={`${hasRecovered ? 'Has succeeded since. ' : ''}${briefMessage(last)}`}
          >
            <div>{counted(failures, 'failure')}</div>
            <Time at={last.endedAt ?? last.createdAt} />
          </LinkRow>
        ))}
    </Card>
  );
}

export function ActiveCard() {
  const active = useApi<Page<Execution>>('/execution', { runs: true, status: [...ACTIVE_STATUSES], limit: MOST_ROWS });
  return (
    <Card title="In progress">
      <Loaded query={active}>
        {({ items }) => (
          <>
            {items.length === 0 && <Remark>Nothing is running now.</Remark>}
            {items.map((run) => (
              <LinkRow
                key={run.id}
                to={recordPath('execution', run.id)}
                icon={<StatusIcon look={lookOf(run)} />}
                title={run.name}
                note={run.statusMessage ?? `Started by ${run.createdBy.name}`}
              >
                <Elapsed of={run} />
              </LinkRow>
            ))}
          </>
        )}
      </Loaded>
    </Card>
  );
}

export function WaitingCard() {
  return (
    <Card title="Waiting for you">
      <Loaded query={useMessagesForMe()}>
        {(messages) => (
          <>
            {messages.length === 0 && <Remark>No flow is waiting for your answer.</Remark>}
            {messages.slice(0, MOST_ROWS).map(({ id, subject, createdAt, createdBy }) => (
              <LinkRow
                key={id}
                to={recordPath('message', id)}
                icon={<MessageSquareText color="var(--waiting)" />}
                title={subject}
                note={`From ${createdBy.name}`}
              >
                <Time at={createdAt} />
              </LinkRow>
            ))}
          </>
        )}
      </Loaded>
    </Card>
  );
}
