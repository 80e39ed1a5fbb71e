import { Badge, Button, Stack, Text } from '@mantine/core';
import type { RecordHeader } from '@stepwell/model';
import { KeyRound } from 'lucide-react';
import { pathOf } from '../api/request.ts';
import { TriggeredRuns } from '../executions/execution-list.tsx';
import { ENABLED_COLUMN, EnabledSwitch } from '../records/enabled-switch.tsx';
import { labelOf, recordPath } from '../records/naming.ts';
import { defineView, type RecordProps, useMay } from '../records/record-view.ts';
import { Card, Facts } from '../ui/card.tsx';
import { Copyable } from '../ui/copy.tsx';
import { useConfirm } from '../ui/dialogs.tsx';
import { TextLink } from '../ui/link.tsx';
import { useShowOnce } from '../ui/shown-once.tsx';
import { curlLine, type WebhookAuth } from './curl-line.ts';
import { Deliveries } from './deliveries.tsx';

type Webhook = RecordHeader & { flow: string; enabled: boolean; path: string; auth: WebhookAuth & { secret?: string } };

export const webhookView = defineView<Webhook>({
  firstStep: 'Make one to get an address that GitHub, a monitor or any program can call to start a flow.',
  shownOnce: ['key'],
  ownActions: ['deliveries', 'delivery', 'replay', 'renew-key'],
  Actions: EnabledSwitch,
  tabs: [
    { label: 'Deliveries', Content: Calls },
    { label: 'Runs', needs: 'execution', Content: TriggeredRuns },
  ],
  columns: () => [
    { title: 'Flow', cell: ({ flow }) => flow },
    { title: 'Path', from: 'md', cell: ({ path }) => <span className="mono">{path}</span> },
    { title: 'Authentication', from: 'sm', cell: ({ auth }) => <Badge>{auth.type}</Badge> },
    ENABLED_COLUMN,
  ],
});

function Calls({ record }: RecordProps<Webhook>) {
  const { flow, path, auth } = record;
  const url = location.origin + path;
  const command = curlLine(url, auth);
  return (
    <Stack>
      <Card title="How to call it" aside={<RenewKey record={record} />} padded>
        <Stack gap="sm">
          <Facts
            of={{
              Starts: <TextLink to={recordPath('flow', flow)}>{flow}</TextLink>,
              Authentication: labelOf(auth.type),
              Secret: auth.secret,
            }}
          />
          <Copyable text={url} label="the URL" />
          {command ? (
            <Copyable text={command} label="the curl command" />
          ) : (
            <Text size="sm" c="dimmed">
              Each call must be signed by its sender. Give the sender this URL and the secret.
            </Text>
          )}
        </Stack>
      </Card>
      <Deliveries record={record} />
    </Stack>
  );
}

function RenewKey({ record }: RecordProps<Webhook>) {
  const confirm = useConfirm();
  const showOnce = useShowOnce();
  const hasKey = ['key', 'basic'].includes(record.auth.type) && !record.auth.secret;
  const renew = () =>
    confirm('Renew the key?', {
      verb: 'Renew',
      children: 'Calls with the present key are refused from now on.',
      submit: (send) => send<{ key: string }>('POST', pathOf('webhook', record.id, 'renew-key')),
      onDone: ({ key }) => showOnce('key', key),
    });
  if (!useMay(record)('update') || !hasKey) return null;
  return (
    <Button variant="default" h={28} leftSection={<KeyRound />} onClick={renew}>
      Renew key
    </Button>
  );
}
