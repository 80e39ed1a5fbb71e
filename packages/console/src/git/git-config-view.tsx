import { Button, Stack, Text } from '@mantine/core';
import { formatDuration, type Issue } from '@stepwell/model';
import { RefreshCw } from 'lucide-react';
import { useChange } from '../api/changes.ts';
import { pathOf } from '../api/request.ts';
import { labelOf } from '../records/naming.ts';
import { defineView, type RecordProps, useMay } from '../records/record-view.ts';
import { Card, Facts, Remark } from '../ui/card.tsx';
import { Commit } from '../ui/commit.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { bad, good, type Look, pending, Status } from '../ui/status.tsx';
import { Time } from '../ui/time.tsx';
import { type GitConfig, type LastSync, syncLook } from './git-config.ts';
import { KeptRecords } from './kept-records.tsx';

export const gitConfigView = defineView<GitConfig>({
  firstStep: 'Connect a repository, and its flows/, settings/ and resources/ folders stay in step with this server.',
  ownActions: ['sync'],
  Actions: SyncButton,
  tabs: [{ label: 'Sync', Content: SyncResult }],
  columns: () => [
    {
      title: 'Repository',
      from: 'md',
      cell: ({ url, ref }) => <span className="mono">{ref ? `${url} ${ref}` : url}</span>,
    },
    { title: 'Result', cell: (config) => <Status look={syncLook(config)} /> },
    {
      title: 'Commit',
      from: 'sm',
      cell: ({ lastSync }) => lastSync?.commit && <Commit hash={lastSync.commit} />,
    },
    { title: 'Last sync', from: 'sm', cell: ({ lastSync }) => lastSync && <Time at={lastSync.at} /> },
  ],
});

function SyncButton({ record }: RecordProps<GitConfig>) {
  const sync = useChange((send) => send('POST', pathOf('git_config', record.id, 'sync')));
  if (!useMay(record)('update') || !record.enabled) return null;
  return (
    <Button leftSection={<RefreshCw />} loading={sync.isPending} onClick={() => sync.mutate()}>
      Sync now
    </Button>
  );
}

type Problem = Issue & { look: Look };

const PROBLEM_COLUMNS: Column<Problem>[] = [
  { title: 'Result', width: 120, cell: ({ look }) => <Status look={look} /> },
  { title: 'File', cell: ({ file, line }) => <span className="mono">{[file, line].filter(Boolean).join(':')}</span> },
  {
    title: 'Why',
    cell: ({ path, message }) => (
      <Text inherit style={{ overflowWrap: 'anywhere' }}>
        {path ? `${path}: ${message}` : message}
      </Text>
    ),
  },
];

function problemsOf({ errors, conflicts }: LastSync): Problem[] {
  return [
    ...errors.map((issue) => ({ ...issue, look: bad('Error') })),
    ...conflicts.map((issue) => ({ ...issue, look: pending('Conflict') })),
  ];
}

function SyncResult({ record }: RecordProps<GitConfig>) {
  const { id, url, ref, lastSync } = record;
  const problems = lastSync ? problemsOf(lastSync) : [];
  const counts = Object.entries(lastSync?.counts ?? {}).flatMap(([result, count]) =>
    count > 0 ? `${count} ${count === 1 ? result.replace(/s$/, '') : result}` : [],
  );
  const resultOf = (type: string, name: string) =>
    lastSync?.changes.find((change) => change.kind === type && change.name === name)?.result;
  const deleted = lastSync?.changes.filter(({ result }) => result === 'deleted') ?? [];
  return (
    <Stack>
      <Facts
        of={{
          Result: <Status look={syncLook(record)} />,
          Repository: url,
          Ref: ref ?? 'The default branch',
          Commit: lastSync?.commit && <Commit hash={lastSync.commit} />,
          'Last sync': lastSync && <Time at={lastSync.at} exact />,
          Took: lastSync && formatDuration(lastSync.durationMs),
          Records: counts.join(', '),
        }}
      />
      {problems.length > 0 && (
        <Card title="Problems">
          <DataTable rows={problems} columns={PROBLEM_COLUMNS} keyOf={(problem) => problems.indexOf(problem)} />
        </Card>
      )}
      <KeptRecords
        title="Files"
        query={{ source: id }}
        resultOf={({ recordType, name, source }) => {
          if (problems.some(({ file }) => file === source?.path)) return <Status look={pending('Last good version')} />;
          return <Status look={good(labelOf(resultOf(recordType, name) ?? 'unchanged'))} />;
        }}
      />
      {deleted.length > 0 && (
        <Card title="Deleted by the last sync">
          <Remark>{deleted.map(({ kind, name }) => `${labelOf(kind)} ${name}`).join(', ')}</Remark>
        </Card>
      )}
    </Stack>
  );
}
