import { ActionIcon, Button, Group, Menu, useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import { CircleUser, KeyRound, LogOut, Monitor, Moon, Sun } from 'lucide-react';
import { useChange } from '../api/changes.ts';
import { useSession } from '../api/session.ts';
import { recordPath } from '../records/naming.ts';
import { Link } from '../ui/link.tsx';

export function AccountMenu({ onChosen }: { onChosen(): void }) {
  const { user } = useSession();
  const { toggleColorScheme, clearColorScheme } = useMantineColorScheme();
  const isDark = useComputedColorScheme() === 'dark';
  // Loading the page anew leaves nothing of the session in memory.
  const signOut = useChange((send) => send('DELETE', '/session'), {
    onDone: () => new Promise(() => location.assign('/')),
  });
  const profile = recordPath('user', user.name);

  return (
    <Group p="xs" gap={4} wrap="nowrap" style={{ borderTop: '1px solid var(--line)' }}>
      <Menu position="top-start" width={220}>
        <Menu.Target>
          <Button
            variant="subtle"
            color="gray"
            c="inherit"
            flex={1}
            px={10}
            justify="start"
            leftSection={<CircleUser />}
          >
            {user.name}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item component={Link} to={profile} leftSection={<CircleUser />} onClick={onChosen}>
            Profile and password
          </Menu.Item>
          <Menu.Item component={Link} to={`${profile}?tab=tokens`} leftSection={<KeyRound />} onClick={onChosen}>
            My tokens
          </Menu.Item>
          <Menu.Item leftSection={<Monitor />} onClick={clearColorScheme}>
            Follow the system's theme
          </Menu.Item>
          <Menu.Divider />
          <Menu.Item leftSection={<LogOut />} onClick={() => signOut.mutate()}>
            Sign out
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <ActionIcon size={32} aria-label={isDark ? 'Light theme' : 'Dark theme'} onClick={toggleColorScheme}>
        {isDark ? <Sun /> : <Moon />}
      </ActionIcon>
    </Group>
  );
}
