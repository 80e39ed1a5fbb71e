import { SimpleGrid, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { ExecutionLink } from '../execution/execution-link.tsx';
import { TriggeredRuns } from '../executions/execution-list.tsx';
import { ENABLED_COLUMN, EnabledSwitch } from '../records/enabled-switch.tsx';
import { labelOf, recordPath } from '../records/naming.ts';
import { defineView, type RecordProps } from '../records/record-view.ts';
import { Card, Facts, Remark } from '../ui/card.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { TextLink } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Notice } from '../ui/notice.tsx';
import { good, idle, Status } from '../ui/status.tsx';
import { Time } from '../ui/time.tsx';
import { NextTimes } from './next-times.tsx';
import { previewQuery, type Schedule } from './schedule.ts';
import { ScheduleForm } from './schedule-form.tsx';

interface Tick {
  scheduledAt: string;
  result: string;
  reason?: string | null;
  executionId?: string | null;
}

export const scheduleView = defineView<Schedule>({
  firstStep: 'Make one to run a flow every few minutes, daily, by a cron expression or by a calendar rule.',
  ownActions: ['preview', 'ticks'],
  initial: { scheduler: 'cron' },
  NewForm: ScheduleForm,
  EditForm: ScheduleForm,
  Actions: EnabledSwitch,
  tabs: [
    { label: 'Times', Content: Times },
    { label: 'Runs', needs: 'execution', Content: TriggeredRuns },
  ],
  columns: () => [
    { title: 'Flow', from: 'md', cell: ({ flow }) => flow },
    { title: 'Rule', from: 'sm', cell: (record) => <Rule record={record} /> },
    { title: 'Next', width: 140, cell: (record) => <Next record={record} /> },
    ENABLED_COLUMN,
  ],
});

function Rule({ record }: RecordProps<Schedule>) {
  const { data, error } = useQuery(previewQuery(record));
  const problem = record.state?.problem ?? error?.message;
  return problem ? (
    <Text inherit c="var(--failure)">
      {problem}
    </Text>
  ) : (
    data?.description
  );
}

function Next({ record }: RecordProps<Schedule>) {
  const next = useQuery(previewQuery(record)).data?.times?.[0];
  return record.enabled && next ? <Time at={next} /> : '–';
}

const TICK_COLUMNS: Column<Tick>[] = [
  { title: 'Due', cell: ({ scheduledAt }) => <Time at={scheduledAt} exact /> },
  {
    title: 'Result',
    cell: ({ result, executionId }) => <Status look={(executionId ? good : idle)(labelOf(result))} />,
  },
  { title: 'Run', cell: ({ executionId, reason }) => (executionId ? <ExecutionLink id={executionId} /> : reason) },
];

function Times({ record }: RecordProps<Schedule>) {
  const { id, flow, scheduler, state } = record;
  const ticks = useApi<{ items: Tick[] }>(pathOf('schedule', id, 'ticks'), { limit: 20 }, { follows: 'execution' });
  return (
    <Stack>
      {state?.problem && (
        <Notice tone="failure" title="It is not running as it should">
          {state.problem}
        </Notice>
      )}
      {state?.finished && (
        <Notice tone="muted" title="It has finished">
          {state.finished}
        </Notice>
      )}
      <Facts
        of={{
          Starts: <TextLink to={recordPath('flow', flow)}>{flow}</TextLink>,
          Scheduler: scheduler,
          'Runs so far': state?.runs,
        }}
      />
      <SimpleGrid cols={{ base: 1, md: 2 }} style={{ alignItems: 'start' }}>
        <Card title={record.enabled ? 'Rule' : 'Rule, if it were enabled'} padded>
          <Loaded query={useQuery(previewQuery(record))}>{(preview) => <NextTimes preview={preview} />}</Loaded>
        </Card>
        <Card title="Recent ticks">
          <Loaded query={ticks}>
            {({ items }) =>
              items.length === 0 ? (
                <Remark>It has not been due yet.</Remark>
              ) : (
                <DataTable
                  rows={items}
                  columns={TICK_COLUMNS}
                  keyOf={({ scheduledAt, result }) => scheduledAt + result}
                />
              )
            }
          </Loaded>
        </Card>
      </SimpleGrid>
    </Stack>
  );
}
