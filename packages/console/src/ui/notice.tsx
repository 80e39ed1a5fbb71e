import { Box, Group } from '@mantine/core';
import { CircleAlert, CircleCheck, Clock, Info, type LucideIcon } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';

const ICONS = { failure: CircleAlert, waiting: Clock, running: Info, success: CircleCheck, muted: Info };

interface NoticeProps {
  tone: keyof typeof ICONS;
  title?: ReactNode;
  icon?: LucideIcon;
  action?: ReactNode;
  children?: ReactNode;
}

export function Notice({ tone, title, icon: Icon = ICONS[tone], action, children }: NoticeProps) {
  return (
    <div
      className="notice"
      role={tone === 'failure' ? 'alert' : 'status'}
      style={{ '--tone': `var(--${tone})` } as CSSProperties}
    >
      <Icon />
      <Group flex={1} miw={0} gap="xs">
        <Box flex="1 1 200px" miw={0}>
          {title && <Box fw={600}>{title}</Box>}
          {children}
        </Box>
        {action}
      </Group>
    </div>
  );
}
