import { ActionIcon } from '@mantine/core';
import { Network } from 'lucide-react';
import { relationsPath } from '../records/naming.ts';
import { Link } from '../ui/link.tsx';

export function RelationsButton({ type, name }: { type: string; name: string }) {
  const to = relationsPath({ type, name });
  return (
    <ActionIcon component={Link} to={to} variant="default" size={32} title="Relations" aria-label="Relations">
      <Network />
    </ActionIcon>
  );
}
