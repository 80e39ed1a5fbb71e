import { Button, Select } from '@mantine/core';
import { recordPath, wordsOf } from '../records/naming.ts';
import { Link, useUrlState } from '../ui/link.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { RelationsGraph } from './relations-graph.tsx';

const DEPTHS = ['1', '2', '3', '5'].map((value) => ({
  value,
  label: value === '1' ? '1 step away' : `${value} steps away`,
}));

export function RelationsPage() {
  const [{ root, depth = '2' }, setUrl] = useUrlState();
  const [, type, name] = /^(\w+):(.+)$/.exec(root ?? '') ?? [];
  return (
    <>
      <PageHeader
        title={name ?? 'Relations'}
        trail={[{ label: 'Catalog', to: '/catalog' }]}
        description="What it refers to, and what refers to it"
      >
        <Select
          aria-label="Depth"
          w={150}
          allowDeselect={false}
          data={DEPTHS}
          value={depth}
          onChange={(chosen) => setUrl({ depth: chosen ?? undefined })}
        />
        {type && name && (
          <Button component={Link} to={recordPath(type, name)} variant="default">
            Open the {wordsOf(type)}
          </Button>
        )}
      </PageHeader>
      <RelationsGraph query={{ root, depth }} />
    </>
  );
}
