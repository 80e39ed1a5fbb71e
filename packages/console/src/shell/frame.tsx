import { ActionIcon, AppShell, Burger, Button, Group, Kbd, Stack } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { spotlight } from '@mantine/spotlight';
import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLiveChanges } from '../api/live-changes.ts';
import { useMaintenance } from '../system/maintenance.ts';
import { Link } from '../ui/link.tsx';
import { Notice } from '../ui/notice.tsx';
import { AccountMenu } from './account-menu.tsx';
import { CommandPalette } from './command-palette.tsx';
import logo from './logo.svg';
import { Navigation } from './navigation.tsx';

export function Frame({ children }: { children: ReactNode }) {
  const [isOpen, menu] = useDisclosure();
  const isConnected = useLiveChanges();
  const maintenance = useMaintenance().data;

  return (
    <AppShell
      header={{ height: { base: 52, sm: 0 } }}
      navbar={{ width: 224, breakpoint: 'sm', collapsed: { mobile: !isOpen } }}
      padding={{ base: 'sm', sm: 'lg' }}
      style={{ '--app-shell-border-color': 'var(--line)' }}
    >
      <AppShell.Header hiddenFrom="sm">
        <Group h="100%" px="sm" gap="sm">
          <Burger opened={isOpen} onClick={menu.toggle} size="sm" aria-label="Menu" />
          <Brand />
          <ActionIcon ml="auto" size="lg" aria-label="Search" onClick={spotlight.open}>
            <Search />
          </ActionIcon>
        </Group>
      </AppShell.Header>
      <AppShell.Navbar aria-label="Pages">
        <a className="skip-link" href="#page">
          Skip to the page
        </a>
        <Stack gap="sm" p="sm" pb={4} visibleFrom="sm">
          <Brand />
          <Button
            variant="default"
            c="dimmed"
            fw={400}
            pr={6}
            styles={{ label: { flex: 1 } }}
            leftSection={<Search />}
            rightSection={<Kbd size="xs">{/Mac/.test(navigator.platform) ? '⌘ K' : 'Ctrl K'}</Kbd>}
            onClick={spotlight.open}
          >
            Search
          </Button>
        </Stack>
        <Navigation onChosen={menu.close} />
        <AccountMenu onChosen={menu.close} />
      </AppShell.Navbar>
      <AppShell.Main id="page" tabIndex={-1} display="flex" style={{ flexDirection: 'column', gap: 16, outline: 0 }}>
        {!isConnected && <Notice tone="waiting">The connection to the server is lost. Reconnecting…</Notice>}
        {maintenance?.enabled && (
          <Notice tone="waiting" title="Maintenance mode is on">
            New executions queue, and schedules skip. {maintenance.message}
          </Notice>
        )}
        {children}
      </AppShell.Main>
      <CommandPalette />
    </AppShell>
  );
}

function Brand() {
  return (
    <Link to="/" className="name-link">
      <Group gap={9} px={4} fz={15} fw={650}>
        <img src={logo} alt="" width={24} height={24} />
        Stepwell
      </Group>
    </Link>
  );
}
