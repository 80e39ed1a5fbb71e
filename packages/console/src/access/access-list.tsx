import { Box } from '@mantine/core';
import { OPERATIONS, type Operation } from '@stepwell/model';
import { Check } from 'lucide-react';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { labelOf, recordPath } from '../records/naming.ts';
import type { RecordProps } from '../records/record-view.ts';
import { Card } from '../ui/card.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Link } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';

type Access = { role: string; operations: Operation[] };

const linkOf = ({ role }: Access) => recordPath('role', role);

const COLUMNS: Column<Access>[] = [
  {
    title: 'Role',
    cell: (access) => (
      <Link to={linkOf(access)} className="name-link">
        {access.role}
      </Link>
    ),
  },
  ...OPERATIONS.map((operation) => ({
    title: labelOf(operation),
    width: 80,
    cell: ({ operations }: Access) =>
      operations.includes(operation) && <Check color="var(--success)" role="img" aria-label="Yes" display="block" />,
  })),
];

export function AccessList({ record }: RecordProps) {
  const access = useApi<{ items: Access[] }>(pathOf(record.recordType, record.id, 'access'), {}, { follows: 'role' });
  return (
    <Box maw={760}>
      <Card title="The roles that reach it">
        <Loaded query={access}>
          {({ items }) => <DataTable rows={items} columns={COLUMNS} keyOf={({ role }) => role} linkOf={linkOf} />}
        </Loaded>
      </Card>
    </Box>
  );
}
