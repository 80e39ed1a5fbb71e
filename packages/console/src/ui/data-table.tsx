import { Button, Center, type MantineBreakpoint, Table, VisuallyHidden } from '@mantine/core';
import type { MouseEvent, ReactNode } from 'react';
import { useGo } from './link.tsx';

export interface Column<Row> {
  title: string;
  /** In place of the title, which then only a screen reader gets. */
  header?: ReactNode;
  cell(row: Row): ReactNode;
  width?: number | string;
  /** The narrowest screen that shows it. */
  from?: MantineBreakpoint;
}

interface DataTableProps<Row> {
  rows: Row[];
  columns: Column<Row>[];
  keyOf(row: Row): string | number;
  /** Where a click on the row leads. For the keyboard, a cell must link there too. */
  linkOf?(row: Row): string;
}

export function DataTable<Row>({ rows, columns, keyOf, linkOf }: DataTableProps<Row>) {
  const go = useGo();
  function open(event: MouseEvent<HTMLElement>, row: Row) {
    const target = event.target as Element;
    const isOnRow = event.currentTarget.contains(target) && !target.closest('a, button, input, label');
    if (linkOf && isOnRow && !getSelection()?.toString()) void go(linkOf(row));
  }
  return (
    <Table.ScrollContainer minWidth={0} type="native">
      <Table>
        <Table.Thead>
          <Table.Tr>
            {columns.map(({ title, header, width, from }) => (
              <Table.Th key={title} w={width} visibleFrom={from}>
                {header === undefined ? title : (header ?? <VisuallyHidden>{title}</VisuallyHidden>)}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row) => (
            <Table.Tr key={keyOf(row)} className={linkOf && 'linked-row'} onClick={(event) => open(event, row)}>
              {columns.map(({ title, cell, from }) => (
                <Table.Td key={title} visibleFrom={from}>
                  {cell(row)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Table.ScrollContainer>
  );
}

export function LoadMore({
  query,
}: {
  query: { hasNextPage: boolean; isFetchingNextPage: boolean; fetchNextPage(): unknown };
}) {
  if (!query.hasNextPage) return null;
  return (
    <Center p="xs" style={{ borderTop: '1px solid var(--line)' }}>
      <Button variant="subtle" loading={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
        Load more
      </Button>
    </Center>
  );
}
