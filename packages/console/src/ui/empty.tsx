import { Stack, Text, ThemeIcon } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  /** What to do next. */
  children?: ReactNode;
  action?: ReactNode;
}

export function Empty({ icon: Icon, title, children, action }: EmptyProps) {
  return (
    <Stack align="center" ta="center" gap={6} px="md" py={48}>
      <ThemeIcon variant="default" size={40} radius="lg" c="dimmed" mb={6}>
        <Icon />
      </ThemeIcon>
      <Text fw={600}>{title}</Text>
      <Text size="sm" c="dimmed" maw={440} mb={action ? 'xs' : 0}>
        {children}
      </Text>
      {action}
    </Stack>
  );
}
