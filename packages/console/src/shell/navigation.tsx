import { Badge, Box, Text } from '@mantine/core';
import { useLocation } from '@tanstack/react-router';
import { useEffect, useRef } from 'react';
import { useMessagesForMe } from '../inbox/messages.ts';
import { useApprovalsForMe } from '../policies/approvals.ts';
import { Link } from '../ui/link.tsx';
import { useSections } from './sections.ts';

export function Navigation({ onChosen }: { onChosen(): void }) {
  const sections = useSections();
  const current = useLocation({ select: ({ pathname }) => `/${pathname.replace(/^\/new\//, '/').split('/')[1]}` });
  const waiting: Record<string, number> = {
    '/inbox': useMessagesForMe().data?.length ?? 0,
    '/approvals': useApprovalsForMe(),
  };
  // An administrator has more pages than a screen holds.
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const link = list.current?.querySelector<HTMLElement>(`[href="${CSS.escape(current)}"]`);
    if (!link || !list.current) return;
    const [inner, outer] = [link.getBoundingClientRect(), list.current.getBoundingClientRect()];
    if (inner.top < outer.top || inner.bottom > outer.bottom)
      list.current.scrollBy(0, inner.top - outer.top - outer.height / 2);
  }, [current]);

  return (
    <Box ref={list} flex={1} p="xs" style={{ overflowY: 'auto' }}>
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
