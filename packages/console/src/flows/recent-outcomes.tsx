import { Group, Text, Tooltip } from '@mantine/core';
import type { ExecutionSummary } from '@stepwell/model';
import { useApi } from '../api/queries.ts';
import { recordPath } from '../records/naming.ts';
import { Link } from '../ui/link.tsx';
import { lookOf } from '../ui/status.tsx';
import { Time } from '../ui/time.tsx';

type Recent = { items: { flow: string; executions: ExecutionSummary[] }[] };

/** A strip of a flow's last executions, the newest on the right. `batch` are the flows that are asked about together. */
export function RecentOutcomes({ flow, batch }: { flow: string; batch: string[] }) {
  const { data } = useApi<Recent>('/overview/recent', { flow: batch }, { follows: 'execution' });
  const executions = data?.items.find((item) => item.flow === flow)?.executions;
  if (!executions) return null;
  return (
    <Group gap={3} wrap="nowrap">
      {executions.toReversed().map((execution) => {
        const { label, tone } = lookOf(execution);
        const text = `${label}, ${new Date(execution.createdAt).toLocaleString()}`;
        return (
          <Tooltip key={execution.id} label={text} openDelay={0}>
            <Link
              to={recordPath('execution', execution.id)}
              aria-label={text}
              tabIndex={-1}
              style={{
                width: 7,
                height: tone === 'failure' ? 22 : 16,
                borderRadius: 2,
                background: `var(--bar-${tone})`,
              }}
            />
          </Tooltip>
        );
      })}
      <Text size="xs" c="dimmed" ml={executions[0] ? 6 : 0}>
        {executions[0] ? <Time at={executions[0].createdAt} /> : 'None yet'}
      </Text>
    </Group>
  );
}
