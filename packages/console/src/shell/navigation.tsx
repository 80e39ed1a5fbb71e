import { Badge, Box, Text } from '@mantine/core';
import { useLocation } from '@tanstack/react-router';
import { useMessagesForMe } from '../inbox/messages.ts';
import { useApprovalsForMe } from '../rules/approvals.ts';
import { Link } from '../ui/link.tsx';
import { useSections } from './sections.ts';

export function Navigation({ onChosen }: { onChosen(): void }) {
  const sections = useSections();
  const current = useLocation({ select: ({ pathname }) => `/${pathname.replace(/^\/new\//, '/').split('/')[1]}` });
  const waiting: Record<string, number> = {
    '/inbox': useMessagesForMe().data?.length ?? 0,
    '/approvals': useApprovalsForMe(),
  };

  return (
    <Box flex={1} p="xs" style={{ overflowY: 'auto' }}>
      {[...new Set(sections.map(({ group }) => group))].map((group) => (
        <div key={group}>
          {group && (
            <Text size="xs" c="dimmed" fw={500} px={10} pt={10} pb={2}>
              {group}
            </Text>
          )}
          {sections
            .filter((section) => section.group === group)
            .map(({ path, label, icon: Icon }) => (
              <Link
                key={path}
                to={path}
                className="nav-link"
                aria-current={path === current ? 'page' : undefined}
                onClick={onChosen}
              >
                <Icon />
                {label}
                {Boolean(waiting[path]) && (
                  <Badge ml="auto" variant="filled" radius="xl" size="sm">
                    {waiting[path]}
                  </Badge>
                )}
              </Link>
            ))}
        </div>
      ))}
    </Box>
  );
}
