import type { AnyRecord, Page } from '@stepwell/model';
import { useQueries } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useRecordTypes } from '../api/record-types.ts';
import { pathOf, type Query, request } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { labelOf, recordPath } from '../records/naming.ts';
import { Card, Remark } from '../ui/card.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Link } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';

const LIMIT = 1000;
const linkOf = ({ recordType, name }: AnyRecord) => recordPath(recordType, name);
const fileOf = ({ source }: AnyRecord) => source?.path ?? '';

interface KeptRecordsProps {
  title: string;
  /** Picks those of one Git config or bundle, in the list of any type. */
  query: Query;
  resultOf?(record: AnyRecord): ReactNode;
}

/** The records of all types that a Git config or a bundle keeps, by file. */
export function KeptRecords({ title, query, resultOf }: KeptRecordsProps) {
  const can = useCan();
  const types = useRecordTypes().items.filter(
    ({ type, isWritable }) => isWritable && type !== 'bundle' && can('read', type),
  );
  const lists = useQueries({
    queries: types.map(({ type }) => ({
      queryKey: [type, '', 'kept', query],
      queryFn: () => request<Page<AnyRecord>>('GET', pathOf(type), { query: { ...query, limit: LIMIT } }),
    })),
  });
  const all = {
    data: lists.every(({ data }) => data) ? lists.flatMap(({ data }) => data?.items ?? []) : undefined,
    error: lists.find(({ error }) => error)?.error ?? null,
    refetch: () => lists.map(({ refetch }) => refetch()),
  };
  const columns: Column<AnyRecord>[] = [
    ...(resultOf ? [{ title: 'Result', width: 120, cell: resultOf }] : []),
    { title: 'File', cell: (record) => <span className="mono">{fileOf(record)}</span> },
    { title: 'Type', from: 'sm', cell: ({ recordType }) => labelOf(recordType) },
    {
      title: 'Record',
      cell: (record) => (
        <Link to={linkOf(record)} className="name-link">
          {record.name}
        </Link>
      ),
    },
  ];
  return (
    <Card title={title}>
      <Loaded query={all}>
        {(rows) =>
          rows.length === 0 ? (
            <Remark>It keeps no record that you may see.</Remark>
          ) : (
            <DataTable
              rows={rows.toSorted((a, b) => fileOf(a).localeCompare(fileOf(b)))}
              columns={columns}
              keyOf={({ id }) => id}
              linkOf={linkOf}
            />
          )
        }
      </Loaded>
      {lists.some(({ data }) => data?.next) && (
        <Remark>Only the first {LIMIT.toLocaleString()} of a type are shown.</Remark>
      )}
    </Card>
  );
}
