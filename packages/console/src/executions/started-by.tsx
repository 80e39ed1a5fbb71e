import { Group } from '@mantine/core';
import type { Execution } from '@stepwell/model';
import { CalendarClock, CornerDownRight, User, Webhook } from 'lucide-react';

const ICONS: Record<string, typeof User> = { user: User, webhook: Webhook, schedule: CalendarClock };

export function StartedBy({ of: { createdBy } }: { of: Execution }) {
  const Icon = ICONS[createdBy.type] ?? CornerDownRight;
  return (
    <Group gap={6} wrap="nowrap" className="figure">
      <Icon color="var(--muted)" role="img" aria-label={createdBy.type} />
      {createdBy.name}
    </Group>
  );
}
