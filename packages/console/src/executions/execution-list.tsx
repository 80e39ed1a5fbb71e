import { Box, Checkbox, Group, Text } from '@mantine/core';
import type { Execution } from '@stepwell/model';
import { Activity } from 'lucide-react';
import { useState } from 'react';
import { usePages } from '../api/queries.ts';
import type { Query } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { recordPath } from '../records/naming.ts';
import { Card } from '../ui/card.tsx';
import { type Column, DataTable, LoadMore } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Link, TextLink } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { briefMessage, lookOf, Status, StatusIcon } from '../ui/status.tsx';
import { Elapsed, Time } from '../ui/time.tsx';
import { BulkActions } from './bulk-actions.tsx';
import { StartedBy } from './started-by.tsx';

const linkOf = ({ id }: Execution) => recordPath('execution', id);

const COLUMNS: Column<Execution>[] = [
  { title: 'Status', width: 130, from: 'sm', cell: (execution) => <Status look={lookOf(execution)} /> },
  {
    title: 'Name',
    cell: (execution) => (
      <Group gap="xs" wrap="nowrap">
        <Box hiddenFrom="sm" display="flex">
          <StatusIcon look={lookOf(execution)} />
        </Box>
        <div>
          <Link to={linkOf(execution)} className="name-link">
            {execution.name}
          </Link>
          <Text size="xs" c="dimmed" lineClamp={1} style={{ overflowWrap: 'anywhere' }}>
            {briefMessage(execution)}
          </Text>
        </div>
      </Group>
    ),
  },
  { title: 'Started by', from: 'md', cell: (execution) => <StartedBy of={execution} /> },
  { title: 'Project', from: 'lg', cell: ({ project }) => project },
  { title: 'Duration', width: 100, from: 'sm', cell: (execution) => <Elapsed of={execution} /> },
  { title: 'Created', width: 100, cell: ({ createdAt }) => <Time at={createdAt} /> },
];

export function ExecutionList({ query, isFiltered }: { query: Query; isFiltered?: boolean }) {
  const executions = usePages<Execution>('/execution', query);
  const [chosenIds, setChosenIds] = useState<string[]>([]);
  const can = useCan();
  const changeable = (executions.data ?? []).filter((execution) => can('update', 'execution', execution));
  const chosen = changeable.filter(({ id }) => chosenIds.includes(id));
  const choice: Column<Execution> = {
    title: 'Select',
    width: 32,
    header: (
      <Checkbox
        size="xs"
        aria-label="Select all"
        checked={chosen.length > 0}
        indeterminate={chosen.length > 0 && chosen.length < changeable.length}
        onChange={() => setChosenIds(chosen.length > 0 ? [] : changeable.map(({ id }) => id))}
      />
    ),
    cell: (execution) =>
      changeable.includes(execution) && (
        <Checkbox
          size="xs"
          aria-label={`Select ${execution.name}`}
          checked={chosen.includes(execution)}
          onChange={({ target }) =>
            setChosenIds(target.checked ? [...chosenIds, execution.id] : chosenIds.filter((id) => id !== execution.id))
          }
        />
      ),
  };

  return (
    <>
      <Card>
        <Loaded query={executions}>
          {(rows) =>
            rows.length === 0 ? (
              <Nothing isFiltered={isFiltered} />
            ) : (
              <DataTable
                rows={rows}
                columns={changeable.length > 0 ? [choice, ...COLUMNS] : COLUMNS}
                keyOf={({ id }) => id}
                linkOf={linkOf}
              />
            )
          }
        </Loaded>
        <LoadMore query={executions} />
      </Card>
      {chosen.length > 0 && <BulkActions chosen={chosen} onDone={() => setChosenIds([])} />}
    </>
  );
}

/** The runs that a schedule, a webhook, an object or a pipeline has started. */
export function TriggeredRuns({ record }: { record: { id: string } }) {
  return <ExecutionList query={{ triggerId: record.id, runs: true }} />;
}

function Nothing({ isFiltered }: { isFiltered?: boolean }) {
  return isFiltered ? (
    <Empty icon={Activity} title="No execution matches">
      Widen the filter, or clear it.
    </Empty>
  ) : (
    <Empty icon={Activity} title="Nothing has run yet">
      Run a <TextLink to="/flows">flow</TextLink>, and it shows up here at once.
    </Empty>
  );
}
