import { Badge, Text } from '@mantine/core';
import type { ActorReference, Fields } from '@stepwell/model';
import { ScrollText } from 'lucide-react';
import { usePages } from '../api/queries.ts';
import type { Query } from '../api/request.ts';
import { labelOf, recordPath, wordsOf } from '../records/naming.ts';
import { Card } from '../ui/card.tsx';
import { type Column, DataTable, LoadMore } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Link } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Time } from '../ui/time.tsx';

interface Entry {
  id: number;
  at: string;
  action: string;
  actor: ActorReference;
  type: string | null;
  recordId: string | null;
  name: string | null;
  detail: Fields;
}

const textOf = (value: unknown) =>
  [value]
    .flat()
    .map((part) => (typeof part === 'object' ? JSON.stringify(part) : String(part)))
    .join(', ');

const COLUMNS: Column<Entry>[] = [
  { title: 'Time', width: 200, cell: ({ at }) => <Time at={at} exact /> },
  { title: 'Who', cell: ({ actor }) => actor.name },
  {
    title: 'Action',
    cell: ({ action }) => (
      <Badge miw="max-content" c={action === 'refused' ? 'var(--failure)' : undefined}>
        {labelOf(action)}
      </Badge>
    ),
  },
  {
    title: 'Record',
    cell: ({ type, recordId, name }) =>
      type && (
        <>
          <Text span inherit c="dimmed">
            {labelOf(type)}{' '}
          </Text>
          {recordId ? (
            <Link to={recordPath(type, recordId)} className="name-link">
              {name}
            </Link>
          ) : (
            name
          )}
        </>
      ),
  },
  {
    title: 'Details',
    from: 'md',
    cell: ({ detail }) => (
      <Text size="xs" c="dimmed" maw={420} style={{ overflowWrap: 'anywhere' }}>
        {Object.entries(detail)
          .map(([name, value]) => `${wordsOf(name)}: ${textOf(value)}`)
          .join('; ')}
      </Text>
    ),
  },
];

export function AuditList({ query }: { query: Query }) {
  const entries = usePages<Entry>('/audit', query);
  const nothing = (
    <Empty icon={ScrollText} title="No entry matches">
      Changes, sign-ins and refusals are noted here.
    </Empty>
  );
  return (
    <Card>
      <Loaded query={entries}>
        {(rows) => (rows.length === 0 ? nothing : <DataTable rows={rows} columns={COLUMNS} keyOf={({ id }) => id} />)}
      </Loaded>
      <LoadMore query={entries} />
    </Card>
  );
}
