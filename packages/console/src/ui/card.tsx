import { Box, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';

interface CardProps {
  title?: string;
  /** Stands at the end of the title's row. */
  aside?: ReactNode;
  /** Leave it off for tables and rows, which reach the edges. */
  padded?: boolean;
  children: ReactNode;
}

export function Card({ title, aside, padded, children }: CardProps) {
  return (
    <section className="card" aria-label={title}>
      {title && (
        <div className="card-head">
          <Title order={2} mr="auto">
            {title}
          </Title>
          {aside}
        </div>
      )}
      {padded ? <Box p="md">{children}</Box> : children}
    </section>
  );
}

/** In place of a card's rows. */
export function Remark({ children }: { children: ReactNode }) {
  return (
    <Text size="sm" c="dimmed" p="md">
      {children}
    </Text>
  );
}

/** Labelled values side by side. Those with no value are left out. */
export function Facts({ of }: { of: Record<string, ReactNode> }) {
  return (
    <dl className="facts">
      {Object.entries(of).map(([label, value]) =>
        value || value === 0 ? (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ) : null,
      )}
    </dl>
  );
}
