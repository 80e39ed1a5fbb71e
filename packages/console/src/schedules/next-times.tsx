import { Group, Stack, Text } from '@mantine/core';
import { Time } from '../ui/time.tsx';
import type { Preview } from './schedule.ts';

export function NextTimes({ preview: { description, times } }: { preview: Preview }) {
  return (
    <Stack gap={4}>
      <Text fw={600}>{description}</Text>
      {times && (
        <Text size="xs" c="dimmed">
          {times.length === 0
            ? 'It has no more times.'
            : `The next times, in your zone (${Intl.DateTimeFormat().resolvedOptions().timeZone}):`}
        </Text>
      )}
      {times?.map((time) => (
        <Group key={time} fz="sm" maw={340} justify="space-between">
          <Time at={time} exact />
          <Text span inherit c="dimmed">
            <Time at={time} />
          </Text>
        </Group>
      ))}
    </Stack>
  );
}
