import { Badge, Button, Group, Select, Text } from '@mantine/core';
import type { AnyRecord } from '@stepwell/model';
import { Plus } from 'lucide-react';
import { usePages } from '../api/queries.ts';
import type { TypeDeclaration } from '../api/record-types.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { NotFound } from '../shell/dead-ends.tsx';
import { iconOf } from '../shell/sections.ts';
import { Card } from '../ui/card.tsx';
import { type Column, DataTable, LoadMore } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Link, useUrlState } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { Time } from '../ui/time.tsx';
import { labelOf, newRecordPath, pluralOf, recordPath, wordsOf } from './naming.ts';
import { useRecordNames } from './record-names.ts';
import { useDeclaration } from './record-view.ts';
import { useView } from './views.ts';

export function RecordListPage() {
  const declaration = useDeclaration();
  return declaration ? <RecordList declaration={declaration} /> : <NotFound />;
}

const linkOf = ({ recordType, name }: AnyRecord) => recordPath(recordType, name);

function RecordList({ declaration }: { declaration: TypeDeclaration }) {
  const { type, description, isWritable } = declaration;
  const view = useView(type);
  const [{ search, project, bundle }, setUrl] = useUrlState();
  const records = usePages<AnyRecord>(pathOf(type), { search, project, bundle, sort: view.sort });
  const projects = useRecordNames('project', project);
  const mayCreate = (useCan()('create', type) || view.isForAll) && isWritable;
  const create = view.ListActions ? (
    <view.ListActions />
  ) : (
    <Button component={Link} to={newRecordPath(type)} leftSection={<Plus />}>
      New {wordsOf(type)}
    </Button>
  );
  const columnsFor = (rows: AnyRecord[]): Column<AnyRecord>[] => [
    { title: 'Name', cell: (record) => <NameCell record={record} /> },
    ...(view.columns?.(rows) ?? declaredColumns(declaration)),
  ];
  const nothing =
    search || project || bundle ? (
      <Empty icon={iconOf(type)} title="Nothing matches">
        Try another name or project.
      </Empty>
    ) : (
      <Empty icon={iconOf(type)} title={`No ${wordsOf(pluralOf(type))} yet`}>
        {mayCreate
          ? (view.firstStep ?? 'Make the first one with the button above.')
          : 'There are none that you may see. An administrator can give you a role.'}
      </Empty>
    );

  return (
    <>
      <PageHeader title={pluralOf(type)} description={description}>
        {mayCreate && create}
      </PageHeader>
      <Group gap="xs">
        <SearchBox
          label={`Search ${wordsOf(pluralOf(type))}`}
          value={search}
          onChange={(text) => setUrl({ search: text })}
        />
        {(projects.length > 1 || project) && (
          <Select
            aria-label="Project"
            placeholder="Any project"
            w={170}
            clearable
            data={projects}
            value={project ?? null}
            onChange={(chosen) => setUrl({ project: chosen ?? undefined })}
          />
        )}
      </Group>
      <Card>
        <Loaded query={records}>
          {(rows) =>
            rows.length === 0 ? (
              nothing
            ) : (
              <DataTable rows={rows} columns={columnsFor(rows)} keyOf={({ id }) => id} linkOf={linkOf} />
            )
          }
        </Loaded>
        <LoadMore query={records} />
      </Card>
    </>
  );
}

function NameCell({ record }: { record: AnyRecord }) {
  const isOwnProject = record.project === 'default' || record.recordType === 'project';
  return (
    <>
      <Group gap="2px 8px">
        <Link to={linkOf(record)} className="name-link">
          {record.name}
        </Link>
        {!isOwnProject && <Badge c="dimmed">{record.project}</Badge>}
        {record.source?.owner.type === 'git_config' && <Badge c="dimmed">Git</Badge>}
        {record.bundle && record.recordType !== 'bundle' && <Badge c="dimmed">Bundle {record.bundle}</Badge>}
      </Group>
      <Text size="xs" c="dimmed" lineClamp={1} maw={560} style={{ overflowWrap: 'anywhere' }}>
        {record.description}
      </Text>
    </>
  );
}

/** For a type with no columns of its own: its first two fields. */
function declaredColumns({ schema }: TypeDeclaration): Column<AnyRecord>[] {
  const own = Object.keys(schema.properties ?? {}).filter(
    (field) => !['name', 'description', 'project'].includes(field),
  );
  const cellOf = (value: unknown) => (
    <Text className="mono" fz="xs" lineClamp={1} maw={420} style={{ overflowWrap: 'anywhere' }}>
      {(typeof value === 'string' ? value : JSON.stringify(value))?.slice(0, 200)}
    </Text>
  );
  return [
    ...own
      .slice(0, 2)
      .map(
        (field): Column<AnyRecord> => ({ title: labelOf(field), from: 'sm', cell: (record) => cellOf(record[field]) }),
      ),
    { title: 'Changed', width: 110, cell: ({ updatedAt }) => <Time at={updatedAt} /> },
  ];
}
