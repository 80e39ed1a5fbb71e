import { Button, Stack } from '@mantine/core';
import type { RecordHeader } from '@stepwell/model';
import { Download, RefreshCw } from 'lucide-react';
import { useState } from 'react';
import { fieldsOf, type Schema } from '../forms/schema.ts';
import { SchemaForm } from '../forms/schema-form.tsx';
import { labelOf } from '../records/naming.ts';
import { defineView, type RecordProps, useMay } from '../records/record-view.ts';
import { Facts } from '../ui/card.tsx';
import { Commit } from '../ui/commit.tsx';
import { DialogForm, useDialogs } from '../ui/dialogs.tsx';
import { Time } from '../ui/time.tsx';
import { KeptRecords } from './kept-records.tsx';

interface Bundle extends RecordHeader {
  release: string;
  readOnly: boolean;
  origin: { type: string; url?: string; ref?: string; folder?: string; commit?: string } | null;
}

interface Installed {
  name: string;
  release: string;
  result: 'installed' | 'upgraded' | 'unchanged';
}

const text = (description: string): Schema => ({ type: 'string', description });
const SOURCES: Schema = {
  oneOf: [
    {
      type: 'object',
      required: ['from', 'url'],
      properties: {
        from: { const: 'Git' },
        url: text('The repository'),
        ref: text('A branch, a tag or a commit'),
        folder: text('Where in the repository bundle.yaml is'),
        token: text('For a private repository. {{secret:NAME}} stands for a secret'),
      },
    },
    {
      type: 'object',
      required: ['from', 'name'],
      properties: { from: { const: 'Stepwell' }, name: text('A bundle that comes with Stepwell') },
    },
  ],
};

const originOf = ({ origin }: Bundle) =>
  origin?.url ?? (origin?.type === 'shipped' ? 'Comes with Stepwell' : origin?.type);

export const bundleView = defineView<Bundle>({
  firstStep: 'Install one from a Git repository.',
  hidden: ['origin', 'name'],
  ListActions: InstallButton,
  Actions: UpgradeButton,
  tabs: [{ label: 'Content', Content }],
  columns: () => [
    { title: 'Release', cell: ({ release }) => release },
    { title: 'From', from: 'sm', cell: originOf },
    { title: 'Changed', width: 110, from: 'sm', cell: ({ updatedAt }) => <Time at={updatedAt} /> },
  ],
});

function Content({ record }: RecordProps<Bundle>) {
  const { name, release, readOnly, origin } = record;
  return (
    <Stack>
      <Facts
        of={{
          Release: release,
          From: originOf(record),
          Commit: origin?.commit && <Commit hash={origin.commit} />,
          'Its records': readOnly ? 'Read only' : 'Open to edits',
        }}
      />
      <KeptRecords title="Records" query={{ bundle: name }} />
    </Stack>
  );
}

function InstallButton() {
  const { open } = useDialogs();
  return (
    <Button
      leftSection={<Download />}
      onClick={() => open({ title: 'Install a bundle', size: 'lg', content: <InstallForm first={{ from: 'Git' }} /> })}
    >
      Install
    </Button>
  );
}

function UpgradeButton({ record }: RecordProps<Bundle>) {
  const { open } = useDialogs();
  const { url, ref, folder } = record.origin ?? {};
  if (!useMay(record)('update') || !url) return null;
  const content = <InstallForm first={{ from: 'Git', url, ref, folder }} upgrades={record.name} />;
  return (
    <Button
      variant="default"
      leftSection={<RefreshCw />}
      onClick={() => open({ title: `Upgrade ${record.name}`, size: 'lg', content })}
    >
      Upgrade
    </Button>
  );
}

function InstallForm({ first, upgrades }: { first: object; upgrades?: string }) {
  const [source, setSource] = useState<unknown>(first);
  const { from, name: shipped, ...git } = fieldsOf(source);
  const body = { upgrades, ...(from === 'Git' ? { git } : { shipped }) };
  return (
    <DialogForm
      verb={upgrades ? 'Upgrade' : 'Install'}
      submit={(send) => send<Installed>('POST', '/bundle/install', { body })}
      done={({ name, release, result }) => `${labelOf(result)}: ${name} ${release}`}
    >
      <SchemaForm schema={SOURCES} label="Source" value={source} onChange={setSource} />
    </DialogForm>
  );
}
