import { ActionIcon, Group, Text } from '@mantine/core';
import { Download } from 'lucide-react';
import { useMemo } from 'react';
import { CopyButton } from '../ui/copy.tsx';
import { download } from '../ui/download.ts';
import { CodeBlock } from './code-block.tsx';

const LONGEST_SHOWN = 30_000;

export function JsonView({ title, value }: { title: string; value: unknown }) {
  const text = useMemo(() => JSON.stringify(value ?? null, null, 2), [value]);
  const name = title.toLowerCase();
  return (
    <div>
      <Group gap={0} mb={2}>
        <Text size="sm" fw={600} mr="auto">
          {title}
        </Text>
        <CopyButton text={text} label={name} />
        <ActionIcon aria-label={`Download ${name}`} title="Download" onClick={() => download(`${name}.json`, text)}>
          <Download />
        </ActionIcon>
      </Group>
      <CodeBlock text={text.slice(0, LONGEST_SHOWN)} label={title} language="json" maxHeight={380} />
      {text.length > LONGEST_SHOWN && (
        <Text size="xs" c="dimmed" mt={4}>
          This is only the start. Copy or download it for all {text.length.toLocaleString()} characters.
        </Text>
      )}
    </div>
  );
}
