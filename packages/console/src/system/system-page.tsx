import { Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { useState } from 'react';
import { useChange } from '../api/changes.ts';
import { useApi } from '../api/queries.ts';
import { useCan } from '../api/session.ts';
import { Card, Facts } from '../ui/card.tsx';
import { useConfirm } from '../ui/dialogs.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { idle, pending, Status } from '../ui/status.tsx';
import { type Maintenance, useMaintenance } from './maintenance.ts';
import { WorkersCard } from './workers-card.tsx';

export function SystemPage() {
  const version = useApi<{ version: string }>('/version').data?.version;
  return (
    <>
      <PageHeader title="System" description="The server, its workers and maintenance mode" />
      <Stack maw={760}>
        <Card title="Server" padded>
          <Facts
            of={{
              Version: version,
              Address: location.origin,
              'Times are shown in': Intl.DateTimeFormat().resolvedOptions().timeZone,
            }}
          />
        </Card>
        <WorkersCard />
        <Loaded query={useMaintenance()}>{(maintenance) => <MaintenanceCard {...maintenance} />}</Loaded>
      </Stack>
    </>
  );
}

function MaintenanceCard({ enabled }: Maintenance) {
  const maySwitch = useCan()('update', 'maintenance', { project: null });
  const [message, setMessage] = useState('');
  const confirm = useConfirm();
  const end = useChange((send) => send('PUT', '/maintenance', { body: { enabled: false } }));
  const begin = () =>
    confirm('Begin maintenance?', {
      verb: 'Begin',
      children: 'No new execution starts until you end it.',
      submit: (send) => send('PUT', '/maintenance', { body: { enabled: true, message } }),
    });
  return (
    <Card title="Maintenance mode" aside={<Status look={enabled ? pending('On') : idle('Off')} />} padded>
      <Text size="sm" c="dimmed">
        While it is on, running executions finish, new ones queue and schedules skip.
      </Text>
      {maySwitch && (
        <Group mt="sm" align="end" gap="xs">
          {!enabled && (
            <TextInput
              flex={1}
              label="Message"
              description="Every page shows it"
              value={message}
              onChange={({ target }) => setMessage(target.value)}
            />
          )}
          <Button variant="default" h={36} loading={end.isPending} onClick={() => (enabled ? end.mutate() : begin())}>
            {enabled ? 'End maintenance' : 'Begin maintenance'}
          </Button>
        </Group>
      )}
    </Card>
  );
}
