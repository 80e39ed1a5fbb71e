import { Badge, Group } from '@mantine/core';
import type { RecordHeader, RoleAssignment } from '@stepwell/model';
import { defineView } from '../records/record-view.ts';
import { good, idle, Status } from '../ui/status.tsx';
import { Tokens } from './tokens.tsx';

type User = RecordHeader & { displayName: string; email: string | null; enabled: boolean; roles?: RoleAssignment[] };

export const userView = defineView<User>({
  ownActions: ['token', 'tokens', 'renew-token', 'revoke-token'],
  lastTabs: [{ label: 'Tokens', Content: Tokens }],
  columns: () => [
    { title: 'Full name', from: 'sm', cell: ({ displayName }) => displayName },
    { title: 'Email', from: 'md', cell: ({ email }) => email },
    {
      title: 'Roles',
      cell: ({ roles = [] }) => (
        <Group gap={4}>
          {roles.map(({ name }) => (
            <Badge key={name}>{name}</Badge>
          ))}
        </Group>
      ),
    },
    {
      title: 'State',
      from: 'sm',
      width: 120,
      cell: ({ enabled }) => <Status look={enabled ? good('Enabled') : idle('Disabled')} />,
    },
  ],
});
