import { Badge, Group } from '@mantine/core';
import type { RecordHeader, RoleAssignment } from '@stepwell/model';
import { useSession } from '../api/session.ts';
import { EnabledStatus } from '../records/enabled-switch.tsx';
import { RecordForm } from '../records/record-form.tsx';
import { defineView, type FormProps } from '../records/record-view.ts';
import { Tokens } from './tokens.tsx';

type User = RecordHeader & {
  displayName: string;
  email: string | null;
  enabled: boolean;
  hasPassword: boolean;
  identityProvider?: string | null;
  roles?: RoleAssignment[];
};

function UserForm({ declaration, view, record }: FormProps<User>) {
  const isSelf = useSession().user.id === record?.id;
  const hidden = [
    ...(record?.identityProvider ? ['password'] : []),
    ...(isSelf && record?.hasPassword ? [] : ['currentPassword']),
  ];
  return <RecordForm declaration={declaration} view={{ ...view, hidden }} record={record && { ...record }} />;
}

export const userView = defineView<User>({
  ownActions: ['token', 'tokens', 'renew-token', 'revoke-token'],
  NewForm: UserForm,
  EditForm: UserForm,
  lastTabs: [{ label: 'Tokens', Content: Tokens }],
  columns: () => [
    { title: 'Display name', from: 'sm', cell: ({ displayName }) => displayName },
    { title: 'Email', from: 'md', cell: ({ email }) => email },
    { title: 'Signs in through', from: 'md', cell: ({ identityProvider }) => identityProvider },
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
      title: 'Enabled',
      from: 'sm',
      width: 120,
      cell: ({ enabled }) => <EnabledStatus enabled={enabled} />,
    },
  ],
});
