import { Button, Group, SimpleGrid, Stack, Table } from '@mantine/core';
import type { Fields } from '@stepwell/model';
import { Eye } from 'lucide-react';
import type { ReactNode } from 'react';
import { useChange } from '../api/changes.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { ExecutionLink } from '../execution/execution-link.tsx';
import { labelOf, recordPath } from '../records/naming.ts';
import { type RecordProps, useMay } from '../records/record-view.ts';
import { Card, Facts, Remark } from '../ui/card.tsx';
import { CopyButton } from '../ui/copy.tsx';
import { TextLink } from '../ui/link.tsx';
import { Notice } from '../ui/notice.tsx';
import { briefMessage, lookOfStatus, Status } from '../ui/status.tsx';
import { Time } from '../ui/time.tsx';
import type { OrderedObject } from './object.ts';

type Props = RecordProps<OrderedObject>;

export function ObjectStatus({ record }: Props) {
  const { status, template, owner, expiresAt, lastObservation, running, attributes, references } = record;
  const mayReadRuns = useCan()('read', 'execution');
  const links = references.map(({ type, name }) => (
    <span key={`${type}/${name}`}>
      <TextLink to={recordPath(type, name)}>{name}</TextLink>{' '}
    </span>
  ));
  return (
    <Stack>
      <Notices record={record} />
      <Facts
        of={{
          Status: <Status look={lookOfStatus(status)} />,
          Template: <TextLink to={recordPath('object_template', template)}>{template}</TextLink>,
          Owner: owner,
          Ordered: <Time at={record.createdAt} />,
          Expires: expiresAt ? <Time at={expiresAt} exact /> : 'Never',
          'Last observed': lastObservation && <Time at={lastObservation.at} />,
          Uses: links.length > 0 && links,
          Running: running && mayReadRuns && <ExecutionLink id={running.executionId} />,
        }}
      />
      <SimpleGrid cols={{ base: 1, md: 2 }} style={{ alignItems: 'start' }}>
        <Outputs record={record} />
        <Card title="Attributes">
          <Values of={attributes} none="It has none." />
        </Card>
      </SimpleGrid>
    </Stack>
  );
}

function Notices({ record }: Props) {
  const { id, status, failure, drift, lastObservation, lastRepair, deletion, waitsFor } = record;
  const mayUpdate = useMay(record)('update');
  const mayReadRuns = useCan()('read', 'execution');
  const act = useChange((send, action: string) => send('POST', pathOf('object', id, action)));
  const button = (action: string) =>
    mayUpdate && (
      <Button variant="default" loading={act.isPending} onClick={() => act.mutate(action)}>
        {labelOf(action)}
      </Button>
    );
  const run = (executionId: string | null): ReactNode =>
    executionId && mayReadRuns && <ExecutionLink id={executionId} />;
  return (
    <>
      {failure && (
        <Notice tone="failure" title={`Its ${failure.hook} hook failed`} action={button('retry')}>
          {briefMessage({ statusMessage: failure.message })} {run(failure.executionId)}
        </Notice>
      )}
      {deletion?.reason === 'expired' && !failure && (
        <Notice tone="running">It has expired, and is being deleted.</Notice>
      )}
      {waitsFor && (
        <Notice tone="waiting">
          It waits until <TextLink to={recordPath('object', waitsFor)}>{waitsFor}</TextLink> has been made.
        </Notice>
      )}
      {drift && !deletion && (
        <Notice tone="waiting" title="It is not as it was ordered" action={status === 'DRIFTED' && button('repair')}>
          {drift.differences.join('. ')} (seen <Time at={drift.foundAt} />)
        </Notice>
      )}
      {lastObservation?.error && !deletion && (
        <Notice tone="waiting" title="It could not be observed">
          {briefMessage({ statusMessage: lastObservation.error })} {run(lastObservation.executionId)}
        </Notice>
      )}
      {lastRepair && status === 'READY' && (
        <Notice
          tone="success"
          title={
            <>
              It was repaired <Time at={lastRepair.at} />
            </>
          }
        >
          What had been found: {lastRepair.differences.join('. ')}
        </Notice>
      )}
    </>
  );
}

function Outputs({ record }: Props) {
  const { id, outputs, secrets } = record;
  const reveal = useChange((send) => send<{ values: Fields }>('POST', pathOf('object', id, 'reveal')));
  const isOffered = useMay(record)('reveal') && secrets.length > 0;
  const aside = isOffered && (
    <Button
      variant="subtle"
      leftSection={<Eye />}
      loading={reveal.isPending}
      onClick={() => (reveal.data ? reveal.reset() : reveal.mutate())}
    >
      {reveal.data ? 'Hide' : 'Reveal'} {secrets.join(', ')}
    </Button>
  );
  return (
    <Card title="Outputs" aside={aside}>
      <Values of={{ ...outputs, ...reveal.data?.values }} none="Its hooks have returned nothing yet." />
    </Card>
  );
}

function Values({ of, none }: { of: Fields; none: string }) {
  const rows = Object.entries(of).map(
    ([name, value]) => [name, typeof value === 'string' ? value : JSON.stringify(value)] as const,
  );
  if (rows.length === 0) return <Remark>{none}</Remark>;
  return (
    <Table>
      <Table.Tbody>
        {rows.map(([name, text]) => (
          <Table.Tr key={name}>
            <Table.Th scope="row" w={140}>
              {labelOf(name)}
            </Table.Th>
            <Table.Td>
              <Group gap="xs" wrap="nowrap" justify="space-between">
                <span className="mono" style={{ overflowWrap: 'anywhere' }}>
                  {text}
                </span>
                <CopyButton text={text} label={name} />
              </Group>
            </Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
