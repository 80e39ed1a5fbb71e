import { Button, Group, TextInput } from '@mantine/core';
import type { AnyRecord, Page } from '@stepwell/model';
import { useQuery } from '@tanstack/react-query';
import { Trash2 } from 'lucide-react';
import { useState } from 'react';
import { useRecordTypes } from '../api/record-types.ts';
import { pathOf, request } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { Card } from '../ui/card.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { DialogForm, useConfirm, useDialogs } from '../ui/dialogs.tsx';
import { Empty } from '../ui/empty.tsx';
import { useUrlState } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { Time } from '../ui/time.tsx';
import { labelOf } from './naming.ts';
import type { RecordProps } from './record-view.ts';

const COLUMNS: Column<AnyRecord>[] = [
  { title: 'Name', cell: ({ name }) => <span className="name-link">{name}</span> },
  { title: 'Type', cell: ({ recordType }) => labelOf(recordType) },
  { title: 'Project', from: 'md', cell: ({ project }) => project },
  { title: 'Deleted by', from: 'sm', cell: ({ updatedBy }) => updatedBy.name },
  { title: 'Deleted', from: 'sm', cell: ({ updatedAt }) => <Time at={updatedAt} /> },
  { title: 'Actions', header: null, cell: (record) => <TrashActions record={record} /> },
];

export function TrashPage() {
  const can = useCan();
  const [{ search }, setUrl] = useUrlState();
  const types = useRecordTypes().items.filter(({ type, isWritable }) => isWritable && can('read', type));
  const trash = useQuery({
    queryKey: ['trash', search],
    async queryFn() {
      const query = { deleted: true, sort: '-updatedAt', search, limit: 100 };
      const pages = await Promise.all(
        types.map(({ type }) => request<Page<AnyRecord>>('GET', pathOf(type), { query })),
      );
      return pages.flatMap(({ items }) => items).sort((a, b) => b.updatedAt.localeCompare(a.updatedAt));
    },
  });
  const nothing = (
    <Empty icon={Trash2} title={search ? 'Nothing matches' : 'The trash is empty'}>
      What you delete comes here first, and can be restored.
    </Empty>
  );
  return (
    <>
      <PageHeader title="Trash" description="The 100 last deleted records of each type. Search for older ones" />
      <Group>
        <SearchBox label="Search the trash" value={search} onChange={(text) => setUrl({ search: text })} />
      </Group>
      <Card>
        <Loaded query={trash}>
          {(rows) => (rows.length === 0 ? nothing : <DataTable rows={rows} columns={COLUMNS} keyOf={({ id }) => id} />)}
        </Loaded>
      </Card>
    </>
  );
}

function TrashActions({ record }: RecordProps) {
  const { id, name, recordType: type } = record;
  const can = useCan();
  const { open } = useDialogs();
  const confirm = useConfirm();
  const purge = () =>
    confirm(`Purge ${name}?`, {
      verb: 'Purge',
      children: 'It is deleted for good, and cannot be restored.',
      submit: (send) => send('DELETE', pathOf(type, id), { query: { purge: true } }),
    });
  return (
    <Group gap="xs" justify="end">
      {can('create', type, record) && (
        <Button
          variant="default"
          h={28}
          onClick={() => open({ title: `Restore ${name}`, content: <RestoreForm record={record} /> })}
        >
          Restore
        </Button>
      )}
      {can('delete', type, record) && (
        <Button variant="default" h={28} c="var(--failure)" onClick={purge}>
          Purge
        </Button>
      )}
    </Group>
  );
}

function RestoreForm({ record }: RecordProps) {
  const [name, setName] = useState(record.name);
  return (
    <DialogForm
      verb="Restore"
      done="Restored"
      submit={(send) => send('POST', pathOf(record.recordType, record.id, 'restore'), { body: { name: name.trim() } })}
    >
      <TextInput
        label="Name"
        description="Give another if this one is taken by now"
        required
        data-autofocus
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
    </DialogForm>
  );
}
