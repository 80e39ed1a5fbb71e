import { ActionIcon } from '@mantine/core';
import { Network } from 'lucide-react';
import { relationsPath } from '../records/naming.ts';
import { Link } from '../ui/link.tsx';

export function RelationsButton({ type, name, size }: { type: string; name: string; size: number }) {
  const to = relationsPath({ type, name });
  return (
    <ActionIcon component={Link} to={to} variant="default" size={size} title="Relations" aria-label="Relations">
      <Network />
    </ActionIcon>
  );
}
