import { Box, Button, FileButton, Stack } from '@mantine/core';
import { formatBytes, type Page, type RecordHeader } from '@stepwell/model';
import { useQuery } from '@tanstack/react-query';
import { Download, Plus, Upload } from 'lucide-react';
import { useRef } from 'react';
import { type Send, useChange } from '../api/changes.ts';
import { API, pathOf } from '../api/request.ts';
import { newRecordPath } from '../records/naming.ts';
import { defineView, type RecordProps, useMay } from '../records/record-view.ts';
import { Card, Facts, Remark } from '../ui/card.tsx';
import { useConfirm } from '../ui/dialogs.tsx';
import { Link, useUrlState } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Time } from '../ui/time.tsx';

type StoredFile = RecordHeader & { contentType: string; size: number; sha256: string };

const LARGEST_PREVIEW = 256 * 1024;
const contentPath = (name: string) => pathOf('file', name, 'content');

export const fileView = defineView<StoredFile>({
  firstStep: 'Upload a template or a script, and read it in a flow with system.file(NAME).',
  hidden: ['base64'],
  ListActions,
  Actions: FileActions,
  tabs: [{ label: 'Content', Content: Preview }],
  columns: () => [
    { title: 'Type', from: 'sm', cell: ({ contentType }) => contentType.split(';')[0] },
    { title: 'Size', width: 110, cell: ({ size }) => formatBytes(size) },
    { title: 'Changed', width: 110, from: 'sm', cell: ({ updatedAt }) => <Time at={updatedAt} /> },
  ],
});

function ListActions() {
  const [{ project }] = useUrlState();
  const upload = useChange(
    async (send: Send, file: File) => {
      const { items } = await send<Page<StoredFile>>('GET', '/file', { query: { name: file.name } });
      if (items.length > 0) throw new Error(`There is a file "${file.name}" already. Open it to replace its content`);
      return send('PUT', contentPath(file.name), { body: file, query: { project } });
    },
    { done: 'Uploaded' },
  );
  return (
    <>
      <Button variant="default" component={Link} to={newRecordPath('file')} leftSection={<Plus />}>
        New text file
      </Button>
      <ChooseFile label="Upload" variant="filled" isBusy={upload.isPending} onChosen={upload.mutate} />
    </>
  );
}

function FileActions({ record }: RecordProps<StoredFile>) {
  const confirm = useConfirm();
  const replace = (file: File) =>
    confirm(`Replace ${record.name}?`, {
      verb: 'Replace',
      children: `Its content becomes that of ${file.name}. The present content is not kept.`,
      submit: (send) => send('PUT', contentPath(record.id), { body: file, version: record.version }),
    });
  return (
    <>
      {useMay(record)('update') && <ChooseFile label="Replace" variant="default" onChosen={replace} />}
      <Button variant="default" component="a" href={API + contentPath(record.id)} download leftSection={<Download />}>
        Download
      </Button>
    </>
  );
}

function ChooseFile({
  label,
  variant,
  isBusy,
  onChosen,
}: {
  label: string;
  variant: string;
  isBusy?: boolean;
  onChosen(file: File): void;
}) {
  const reset = useRef<() => void>(null);
  function choose(file: File | null) {
    if (file) onChosen(file);
    // Or the same file could not be chosen a second time.
    reset.current?.();
  }
  return (
    <FileButton resetRef={reset} onChange={choose}>
      {(props) => (
        <Button {...props} variant={variant} loading={isBusy} leftSection={<Upload />}>
          {label}
        </Button>
      )}
    </FileButton>
  );
}

function Preview({ record: { id, contentType, size, sha256 } }: RecordProps<StoredFile>) {
  const text = useQuery({
    queryKey: ['file-text', id, sha256],
    async queryFn() {
      if (size > LARGEST_PREVIEW) return null;
      const response = await fetch(API + contentPath(id));
      if (!response.ok) throw new Error(`The server answered ${response.status}`);
      const content = await response.text();
      return content.includes('\0') || content.includes('\uFFFD') ? null : content;
    },
    staleTime: 'static',
  });
  return (
    <Stack>
      <Facts of={{ Type: contentType, Size: formatBytes(size), 'SHA-256': <span className="mono">{sha256}</span> }} />
      <Card>
        <Loaded query={text}>
          {(content) =>
            content === null ? (
              <Remark>It is not text, or too large to show. Download it.</Remark>
            ) : (
              <Box
                component="pre"
                className="mono"
                m={0}
                p="md"
                style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}
              >
                {content}
              </Box>
            )
          }
        </Loaded>
      </Card>
    </Stack>
  );
}
