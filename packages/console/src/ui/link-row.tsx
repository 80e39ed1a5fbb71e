import { Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from './link.tsx';

interface LinkRowProps {
  to: string;
  icon: ReactNode;
  title: string;
  note?: ReactNode;
  isCurrent?: boolean;
  /** Stands at the end. */
  children?: ReactNode;
}

/** A row of a card that leads somewhere. */
export function LinkRow({ to, icon, title, note, isCurrent, children }: LinkRowProps) {
  return (
    <Link to={to} className="card-row" aria-current={isCurrent || undefined}>
      {icon}
      <Box flex={1} miw={0}>
        <Text size="sm" fw={500} truncate>
          {title}
        </Text>
        {note && (
          <Text size="xs" c="dimmed" truncate>
            {note}
          </Text>
        )}
      </Box>
      <Box fz="xs" c="dimmed" ta="right" className="figure">
        {children}
      </Box>
    </Link>
  );
}
