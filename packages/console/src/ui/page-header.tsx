import { Box, Group, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { Fragment, type ReactNode } from 'react';
import { Link } from './link.tsx';

interface PageHeaderProps {
  title: string;
  /** The pages above this one. */
  trail?: { label: string; to: string }[];
  description?: ReactNode;
  badges?: ReactNode;
  /** The page's actions. */
  children?: ReactNode;
}

export function PageHeader({ title, trail = [], description, badges, children }: PageHeaderProps) {
  useDocumentTitle(`${title} · Stepwell`);
  return (
    <Group justify="space-between" align="start" gap="sm">
      <Box flex="1 1 280px" miw={0}>
        <Group gap="2px 8px" mih={32}>
          {trail.map(({ label, to }) => (
            <Fragment key={to}>
              <Text component={Link} to={to} className="name-link" c="dimmed" fz="h1" fw={400} lh={1.3}>
                {label}
              </Text>
              <Text c="dimmed" fz="h1" fw={300} lh={1.3} aria-hidden>
                /
              </Text>
            </Fragment>
          ))}
          <Title mr={4} style={{ overflowWrap: 'anywhere' }}>
            {title}
          </Title>
          {badges}
        </Group>
        {description && (
          <Text size="sm" c="dimmed" lineClamp={3}>
            {description}
          </Text>
        )}
      </Box>
      <Group gap="xs">{children}</Group>
    </Group>
  );
}
