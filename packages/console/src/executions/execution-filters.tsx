import { Button, Group, MultiSelect, Select, type SelectProps, Text, TextInput } from '@mantine/core';
import { useMemo } from 'react';
import type { Query } from '../api/request.ts';
import { useRecordNames } from '../records/record-names.ts';
import { useGo, useUrlState } from '../ui/link.tsx';
import { STATUSES } from '../ui/status.tsx';

const HOUR = 3_600_000;
const RANGES = [
  { value: '1h', label: 'Last hour', length: HOUR },
  { value: '24h', label: 'Last 24 hours', length: 24 * HOUR },
  { value: '7d', label: 'Last 7 days', length: 7 * 24 * HOUR },
  { value: '30d', label: 'Last 30 days', length: 30 * 24 * HOUR },
];
const TRIGGERS = [
  { value: 'user', label: 'By a user' },
  { value: 'schedule', label: 'By a schedule' },
  { value: 'webhook', label: 'By a webhook' },
];
const TYPES = [
  { value: 'FLOW', label: 'Flows, also as steps' },
  { value: 'TASK', label: 'Tasks' },
  { value: 'SCHEDULER', label: 'Schedulers' },
];

/** The list's query, from the filter in the address. */
export function useExecutionQuery(): { query: Query; isFiltered: boolean } {
  const [{ status, flow, project, trigger, type, time, after, before }] = useUrlState();
  // Fixed when it is chosen, or each render would ask for another list.
  const rangeStart = useMemo(() => {
    const range = RANGES.find(({ value }) => value === time);
    return range && new Date(Date.now() - range.length).toISOString();
  }, [time]);
  const filter = {
    status,
    flow,
    project,
    type,
    triggerType: trigger,
    createdAfter: rangeStart ?? after,
    createdBefore: before,
  };
  return { query: { ...filter, runs: type ? undefined : true }, isFiltered: Object.values(filter).some(Boolean) };
}

export function ExecutionFilters({ isFiltered }: { isFiltered: boolean }) {
  const [url, setUrl] = useUrlState();
  const go = useGo();
  const flows = useRecordNames('flow', url.flow);
  const projects = useRecordNames('project', url.project);
  const isCustom = url.time === 'custom' || Boolean(url.after || url.before);
  const filter = (name: string, label: string, placeholder: string): SelectProps => ({
    placeholder,
    'aria-label': label,
    flex: '1 1 130px',
    clearable: true,
    value: url[name] ?? null,
    onChange: (value) => setUrl({ [name]: value ?? undefined }),
    comboboxProps: { width: 220, position: 'bottom-start' },
  });
  const bound = (name: string, label: string) => (
    <TextInput
      type="datetime-local"
      max="9999-12-31T23:59"
      leftSection={
        <Text size="xs" aria-hidden>
          {label}
        </Text>
      }
      leftSectionWidth={48}
      aria-label={label}
      value={localTime(url[name])}
      onChange={({ target }) => setUrl({ [name]: target.value && new Date(target.value).toISOString() })}
    />
  );

  return (
    <Group gap="xs">
      <MultiSelect
        aria-label="Status"
        placeholder={url.status ? undefined : 'Any status'}
        flex={url.status ? '1 1 auto' : '1 1 130px'}
        data={Object.entries(STATUSES).map(([value, { label }]) => ({ value, label }))}
        value={url.status?.split(',') ?? []}
        onChange={(statuses) => setUrl({ status: statuses.join() })}
      />
      <Select {...filter('flow', 'Flow', 'Any flow')} data={flows} searchable limit={100} />
      <Select {...filter('project', 'Project', 'Any project')} data={projects} searchable />
      <Select {...filter('trigger', 'Trigger', 'Any trigger')} data={TRIGGERS} />
      <Select {...filter('type', 'Type', 'Runs only')} data={TYPES} />
      <Select
        {...filter('time', 'Time', 'Any time')}
        data={[...RANGES.map(({ value, label }) => ({ value, label })), { value: 'custom', label: 'Between…' }]}
        value={isCustom ? 'custom' : (url.time ?? null)}
        onChange={(time) => setUrl({ time: time ?? undefined, after: undefined, before: undefined })}
      />
      {isCustom && (
        <Group gap="xs">
          {bound('after', 'From')}
          {bound('before', 'Until')}
        </Group>
      )}
      {isFiltered && (
        <Button variant="subtle" onClick={() => go('/executions')}>
          Clear
        </Button>
      )}
    </Group>
  );
}

/** As the viewer's clock shows it, in the format of a `datetime-local` input. */
function localTime(iso = ''): string {
  const time = new Date(iso);
  return Number.isNaN(time.getTime())
    ? ''
    : new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}
