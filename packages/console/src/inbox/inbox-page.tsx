import { Box, Grid, SegmentedControl } from '@mantine/core';
import { useParams } from '@tanstack/react-router';
import { Inbox } from 'lucide-react';
import { useApi, usePages } from '../api/queries.ts';
import { pathOf, queryString } from '../api/request.ts';
import { recordPath } from '../records/naming.ts';
import { Card } from '../ui/card.tsx';
import { LoadMore } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { useUrlState } from '../ui/link.tsx';
import { LinkRow } from '../ui/link-row.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { lookOfStatus, StatusIcon } from '../ui/status.tsx';
import { Time } from '../ui/time.tsx';
import { MessageCard } from './message-card.tsx';
import type { Message } from './messages.ts';

/** The list beside the chosen message. A phone shows one of the two. */
export function InboxPage() {
  const { id } = useParams({ strict: false });
  const [{ show }, setUrl] = useUrlState();
  const messages = usePages<Message>('/message', { status: show === 'all' ? undefined : 'OPEN', sort: '-createdAt' });
  const chosen = useApi<Message>(id && pathOf('message', id));
  const options = [
    { value: '', label: 'Open' },
    { value: 'all', label: 'All' },
  ];

  return (
    <>
      <PageHeader title={id ? 'Message' : 'Inbox'} trail={id ? [{ label: 'Inbox', to: '/inbox' }] : []}>
        <SegmentedControl
          size="xs"
          aria-label="Show"
          visibleFrom={id && 'md'}
          data={options}
          value={show ?? ''}
          onChange={(value) => setUrl({ show: value })}
        />
      </PageHeader>
      <Grid>
        <Grid.Col span={{ base: 12, md: id ? 4 : 12 }} visibleFrom={id && 'md'}>
          <Card>
            <Loaded query={messages}>
              {(items) =>
                items.length === 0 ? (
                  <Empty icon={Inbox} title="Nothing is waiting">
                    When a flow calls self.message() to ask for an approval or a value, the question arrives here.
                  </Empty>
                ) : (
                  items.map((message) => (
                    <LinkRow
                      key={message.id}
                      to={recordPath('message', message.id) + queryString({ show })}
                      icon={<StatusIcon look={lookOfStatus(message.status)} />}
                      title={message.subject}
                      note={`From ${message.createdBy.name}${message.status === 'OPEN' && !message.mayAnswer ? ' · waits for others' : ''}`}
                      isCurrent={message.id === id}
                    >
                      <Time at={message.createdAt} />
                    </LinkRow>
                  ))
                )
              }
            </Loaded>
            <LoadMore query={messages} />
          </Card>
        </Grid.Col>
        {id && (
          <Grid.Col span={{ base: 12, md: 8 }}>
            <Box maw={820}>
              <Loaded query={chosen}>{(message) => <MessageCard message={message} showsOrigin />}</Loaded>
            </Box>
          </Grid.Col>
        )}
      </Grid>
    </>
  );
}
