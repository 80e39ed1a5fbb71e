import { Button, SegmentedControl, SimpleGrid, Stack, Text } from '@mantine/core';
import type { ExecutionStatus } from '@stepwell/model';
import { keepPreviousData } from '@tanstack/react-query';
import { Navigate } from '@tanstack/react-router';
import { Plus } from 'lucide-react';
import { useApi } from '../api/queries.ts';
import { queryString } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { newRecordPath } from '../records/naming.ts';
import { useSections } from '../shell/sections.ts';
import { WorkersCard } from '../system/workers-card.tsx';
import { Card } from '../ui/card.tsx';
import { Link, useUrlState } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { ActiveCard, type Failing, FailingCard, WaitingCard } from './attention-cards.tsx';
import { type Period, RunsChart } from './runs-chart.tsx';
import { GitCard, UpcomingCard } from './trigger-cards.tsx';

interface Overview {
  periods: Period[];
  active: Partial<Record<ExecutionStatus, number>>;
  failing: Failing[];
}

const RANGES = {
  '1h': { step: '2m', periods: 30 },
  '24h': { step: '30m', periods: 48 },
  '7d': { step: '4h', periods: 42 },
  '30d': { step: '1d', periods: 30 },
};

/** Who may see no execution has come to order something. */
export function HomePage() {
  return useCan()('read', 'execution') ? <OverviewPage /> : <Navigate to="/catalog" replace />;
}

function OverviewPage() {
  const [{ range = '24h' }, setUrl] = useUrlState();
  const can = useCan();
  const offered = useSections().map(({ type }) => type);
  const periods = Object.entries(RANGES).find(([name]) => name === range)?.[1] ?? RANGES['24h'];
  const overview = useApi<Overview>(
    '/overview',
    { ...periods, utcOffset: -new Date().getTimezoneOffset() },
    { follows: 'execution', refetchInterval: 60_000, placeholderData: keepPreviousData },
  );

  return (
    <>
      <PageHeader title="Overview">
        <SegmentedControl
          size="xs"
          aria-label="Time range"
          data={Object.keys(RANGES)}
          value={range}
          onChange={(chosen) => setUrl({ range: chosen })}
        />
        {can('create', 'flow') && (
          <Button component={Link} to={newRecordPath('flow')} leftSection={<Plus />}>
            New flow
          </Button>
        )}
      </PageHeader>
      <Loaded query={overview}>
        {(data) => (
          <>
            <Totals {...data} />
            <Card title="Runs" padded>
              <RunsChart periods={data.periods} />
            </Card>
            <SimpleGrid cols={{ base: 1, md: 2 }}>
              <Stack>
                <FailingCard failing={data.failing} />
                <ActiveCard />
              </Stack>
              <Stack>
                <WaitingCard />
                {offered.includes('schedule') && <UpcomingCard />}
                {offered.includes('git_config') && <GitCard />}
                <WorkersCard />
              </Stack>
            </SimpleGrid>
          </>
        )}
      </Loaded>
    </>
  );
}

function Totals({ periods, active }: Overview) {
  const after = periods[0]?.start;
  const ended = (outcome: 'succeeded' | 'failed') => periods.reduce((sum, period) => sum + period[outcome], 0);
  const now = (label: string, tone: string, statuses: ExecutionStatus[]) => {
    const count = statuses.reduce((sum, status) => sum + (active[status] ?? 0), 0);
    return { label, tone, count, filter: { status: statuses.join() } };
  };
  const totals = [
    { label: 'Succeeded', tone: 'success', count: ended('succeeded'), filter: { status: 'ENDED_SUCCESS', after } },
    { label: 'Failed', tone: 'failure', count: ended('failed'), filter: { status: 'ENDED_ERROR', after } },
    now('Running', 'running', ['RUNNING', 'CANCELLING']),
    now('Waiting or queued', 'waiting', ['WAITING', 'PAUSED', 'QUEUED']),
  ];
  return (
    <SimpleGrid cols={{ base: 2, md: 4 }}>
      {totals.map(({ label, tone, count, filter }) => (
        <Link
          key={label}
          to={`/executions${queryString(filter)}`}
          className="card linked-row"
          style={{ padding: '12px 16px', textDecoration: 'none' }}
        >
          <Text size="sm" c="dimmed">
            {label}
          </Text>
          <Text fz={26} fw={600} lh={1.25} className="figure" c={count > 0 ? `var(--${tone})` : 'dimmed'}>
            {count.toLocaleString()}
          </Text>
        </Link>
      ))}
    </SimpleGrid>
  );
}
