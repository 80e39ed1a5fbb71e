import { Badge, Button, Group, Stack } from '@mantine/core';
import type { Page, RecordHeader } from '@stepwell/model';
import { Plus } from 'lucide-react';
import { useApi } from '../api/queries.ts';
import { API, pathOf, queryString } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { newRecordPath, pluralOf, recordPath } from '../records/naming.ts';
import type { RecordProps } from '../records/record-view.ts';
import { iconOf } from '../shell/sections.ts';
import { Card, Remark } from '../ui/card.tsx';
import { Copyable } from '../ui/copy.tsx';
import { Link } from '../ui/link.tsx';
import { LinkRow } from '../ui/link-row.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { shellQuoted } from '../webhooks/curl-line.ts';
import type { Flow } from './flow.ts';

type Trigger = RecordHeader & { flow: string; enabled: boolean };

function useTriggers(type: string, flows: string[]) {
  return useApi<Page<Trigger>>(useCan()('read', type) ? pathOf(type) : undefined, { flow: flows, limit: 1000 });
}

export function TriggerBadges({ flow, batch }: { flow: string; batch: string[] }) {
  const all = [useTriggers('schedule', batch), useTriggers('webhook', batch)].flatMap(({ data }) => data?.items ?? []);
  return (
    <Group gap={4}>
      {all
        .filter((trigger) => trigger.flow === flow)
        .map(({ id, name, recordType: type, enabled }) => {
          const Icon = iconOf(type);
          return (
            <Badge
              key={id}
              component={Link}
              to={recordPath(type, name)}
              h={24}
              c={enabled ? undefined : 'dimmed'}
              style={{ cursor: 'pointer' }}
              leftSection={<Icon role="img" aria-label={type} color="var(--muted)" />}
            >
              {enabled ? name : `${name} (off)`}
            </Badge>
          );
        })}
    </Group>
  );
}

export function FlowTriggers({ record: { name } }: RecordProps<Flow>) {
  const can = useCan();
  const body = shellQuoted(JSON.stringify({ flow: name, input: {} }));
  return (
    <Stack maw={760}>
      {['schedule', 'webhook'].map((type) => can('read', type) && <TriggerCard key={type} type={type} flow={name} />)}
      <Card title="From a program" padded>
        <Copyable
          label="the curl command"
          text={`curl '${location.origin}${API}/execution?wait=30s' \\\n  -H "Authorization: Bearer $STEPWELL_TOKEN" \\\n  -d ${body}`}
        />
      </Card>
    </Stack>
  );
}

function TriggerCard({ type, flow }: { type: string; flow: string }) {
  const Icon = iconOf(type);
  const add = useCan()('create', type) && (
    <Button
      variant="default"
      h={28}
      leftSection={<Plus />}
      component={Link}
      to={newRecordPath(type) + queryString({ flow })}
    >
      New {type}
    </Button>
  );
  return (
    <Card title={pluralOf(type)} aside={add}>
      <Loaded query={useTriggers(type, [flow])}>
        {({ items }) =>
          items.length === 0 ? (
            <Remark>No {type} starts this flow.</Remark>
          ) : (
            items.map(({ id, name, description, enabled }) => (
              <LinkRow
                key={id}
                to={recordPath(type, name)}
                icon={<Icon color="var(--muted)" />}
                title={name}
                note={description}
              >
                {enabled ? 'Enabled' : 'Disabled'}
              </LinkRow>
            ))
          )
        }
      </Loaded>
    </Card>
  );
}
