import { Button, Group, Text } from '@mantine/core';
import { formatBytes, type RecordHeader } from '@stepwell/model';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { JsonView } from '../code/json-view.tsx';
import { ExecutionLink } from '../execution/execution-link.tsx';
import { labelOf } from '../records/naming.ts';
import { type RecordProps, useMay } from '../records/record-view.ts';
import { Card, Remark } from '../ui/card.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { useConfirm, useDialogs } from '../ui/dialogs.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { bad, good, idle, Status } from '../ui/status.tsx';
import { Time } from '../ui/time.tsx';

interface Delivery {
  id: string;
  at: string;
  method: string;
  address: string;
  size: number;
  result: keyof typeof LOOKS;
  status: number | null;
  reason: string | null;
  executionId: string | null;
  replayOf: string | null;
  replayable: boolean;
}

const LOOKS = { accepted: good, answered: good, duplicate: idle, refused: bad };

export function Deliveries({ record }: RecordProps<RecordHeader>) {
  // A refused call changes no record and starts nothing, so no event tells of it.
  const deliveries = useApi<{ items: Delivery[] }>(
    pathOf('webhook', record.id, 'deliveries'),
    {},
    { follows: 'execution', refetchInterval: 3000 },
  );
  const columns: Column<Delivery>[] = [
    { title: 'Result', width: 130, cell: ({ result }) => <Status look={LOOKS[result](labelOf(result))} /> },
    { title: 'Time', cell: ({ at }) => <Time at={at} exact /> },
    {
      title: 'Call',
      from: 'md',
      cell: ({ method, size, address, replayOf }) =>
        replayOf ? 'Replay' : `${method}, ${formatBytes(size)}, from ${address}`,
    },
    {
      title: 'Outcome',
      cell: ({ executionId, status, reason }) =>
        executionId ? (
          <ExecutionLink id={executionId} />
        ) : (
          <Text size="xs" c="dimmed" maw={360}>
            {status} {reason}
          </Text>
        ),
    },
    { title: 'Actions', header: null, cell: (delivery) => <DeliveryActions record={record} delivery={delivery} /> },
  ];
  return (
    <Card title="Deliveries">
      <Loaded query={deliveries}>
        {({ items }) =>
          items.length === 0 ? (
            <Remark>Nobody has called it yet. Try it, and the call shows up here.</Remark>
          ) : (
            <DataTable rows={items} columns={columns} keyOf={({ id }) => id} />
          )
        }
      </Loaded>
    </Card>
  );
}

function DeliveryActions({ record, delivery: { id, replayable } }: RecordProps<RecordHeader> & { delivery: Delivery }) {
  const { open } = useDialogs();
  const confirm = useConfirm();
  const mayReplay = useMay(record)('update') && replayable;
  const replay = () =>
    confirm('Replay this delivery?', {
      verb: 'Replay',
      destroys: false,
      children: 'It starts a new run with the same request, also if that was refused.',
      submit: (send) => send('POST', pathOf('webhook', record.id, 'replay'), { body: { id } }),
    });
  if (!useCan()('read', 'execution')) return null;
  return (
    <Group gap="xs" justify="end" wrap="nowrap">
      <Button
        variant="default"
        h={28}
        onClick={() => open({ title: 'Delivery', size: 'xl', content: <Request webhookId={record.id} id={id} /> })}
      >
        Inspect
      </Button>
      {mayReplay && (
        <Button variant="default" h={28} onClick={replay}>
          Replay
        </Button>
      )}
    </Group>
  );
}

function Request({ webhookId, id }: { webhookId: string; id: string }) {
  return (
    <Loaded query={useApi(pathOf('webhook', webhookId, 'delivery'), { id })}>
      {(call) => <JsonView title="Request" value={call} />}
    </Loaded>
  );
}
