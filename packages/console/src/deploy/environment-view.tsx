import { Button, Stack, Text } from '@mantine/core';
import type { ActiveResource, Deployment, Environment, Page } from '@stepwell/model';
import { Rocket } from 'lucide-react';
import { useApi, usePages } from '../api/queries.ts';
import { useCan } from '../api/session.ts';
import { recordPath } from '../records/naming.ts';
import { defineView, type RecordProps } from '../records/record-view.ts';
import { Card, Facts, Remark } from '../ui/card.tsx';
import { type Column, DataTable, LoadMore } from '../ui/data-table.tsx';
import { useDialogs } from '../ui/dialogs.tsx';
import { Link, TextLink } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Notice } from '../ui/notice.tsx';
import { lookOfStatus, Status } from '../ui/status.tsx';
import { Time } from '../ui/time.tsx';
import { SourceForm } from './deploy-dialog.tsx';
import { DEPLOYMENT_COLUMNS, SetContent } from './deployment-view.tsx';
import { DestroyForm } from './destroy-dialog.tsx';
import { Compare } from './differences.tsx';
import { ActivePicture, DeploymentPicture } from './resource-graph.tsx';

export const environmentView = defineView<Environment>({
  firstStep:
    'Make an environment type first. Then make an environment named PROJECT/NAME, and deploy a manifest to it.',
  ownActions: ['plan', 'deploy', 'diff', 'manifest', 'create-set', 'create-delta', 'destroy'],
  Actions: Buttons,
  tabs: [
    { label: 'Resources', needs: 'active_resource', Content: Resources },
    { label: 'Deployments', needs: 'deployment', Content: Deployments },
    { label: 'Compare', needs: 'deployment', Content: Compare },
    { label: 'Manifest', needs: 'set', Content: Manifest },
  ],
  columns: () => [
    { title: 'Type', from: 'sm', cell: ({ type }) => type },
    { title: 'Last deployment', cell: (record) => <LastDeployment record={record} /> },
  ],
});

/** Its `head` changes with no new version, so it is read again whenever a deployment changes. */
function useHead({ id, head }: Environment) {
  const fresh = useApi<Environment>(`/environment/${id}`, {}, { follows: 'deployment' }).data;
  return fresh ? fresh.head : head;
}

function LastDeployment({ record }: RecordProps<Environment>) {
  const head = useHead(record);
  if (!head) return 'None yet';
  return (
    <>
      <Status look={lookOfStatus(head.status)} />{' '}
      <TextLink to={recordPath('deployment', head.name)}>#{head.number}</TextLink>, <Time at={head.createdAt} />
    </>
  );
}

function Manifest({ record }: RecordProps<Environment>) {
  return <SetContent name={useHead(record)?.set} />;
}

function Resources({ record }: RecordProps<Environment>) {
  const environment = record.name;
  const resources = usePages<ActiveResource>('/active_resource', { environment, limit: 1000 });
  const running = useApi<Page<Deployment>>('/deployment', { environment, status: 'RUNNING' }).data?.items;
  const live = running?.find(({ mode, summary }) => summary && mode !== 'plan');
  return (
    <Stack>
      <Facts of={{ Type: record.type, 'Last deployment': <LastDeployment record={record} /> }} />
      {live ? (
        <>
          <Notice tone="running">
            Deployment <TextLink to={recordPath('deployment', live.name)}>#{live.number}</TextLink> is under way.
          </Notice>
          <DeploymentPicture id={live.id} />
        </>
      ) : (
        <Loaded query={resources}>{(items) => <ActivePicture resources={items} />}</Loaded>
      )}
      <LoadMore query={resources} />
    </Stack>
  );
}

const linkOf = ({ name }: Deployment) => recordPath('deployment', name);

const NUMBER: Column<Deployment> = {
  title: 'Deployment',
  cell: (deployment) => (
    <>
      <Link to={linkOf(deployment)} className="name-link">
        #{deployment.number}
      </Link>
      <Text size="xs" c="dimmed" lineClamp={1} style={{ overflowWrap: 'anywhere' }}>
        {deployment.statusMessage ?? deployment.comment}
      </Text>
    </>
  ),
};

function Deployments({ record }: RecordProps<Environment>) {
  const deployments = usePages<Deployment>('/deployment', { environment: record.name, sort: '-createdAt' });
  return (
    <Card>
      <Loaded query={deployments}>
        {(rows) =>
          rows.length === 0 ? (
            <Remark>Nothing has been deployed yet.</Remark>
          ) : (
            <DataTable {...{ rows, linkOf }} columns={[NUMBER, ...DEPLOYMENT_COLUMNS]} keyOf={({ id }) => id} />
          )
        }
      </Loaded>
      <LoadMore query={deployments} />
    </Card>
  );
}

function Buttons({ record }: RecordProps<Environment>) {
  const { open } = useDialogs();
  if (!useCan()('use', 'environment', record)) return null;
  const dialog = {
    title: `Deploy to ${record.name}`,
    size: 'xl',
    content: <SourceForm environment={record} />,
  } as const;
  return (
    <>
      <Button leftSection={<Rocket />} onClick={() => open(dialog)}>
        Deploy
      </Button>
      <Button
        variant="default"
        onClick={() => open({ title: `Destroy ${record.name}?`, content: <DestroyForm environment={record} /> })}
      >
        Destroy
      </Button>
    </>
  );
}
