import { Button, Stack, Text } from '@mantine/core';
import type { Deployment, DeploymentSet, Page, Plan } from '@stepwell/model';
import { Undo2 } from 'lucide-react';
import { useChange } from '../api/changes.ts';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { JsonView } from '../code/json-view.tsx';
import { ExecutionLink } from '../execution/execution-link.tsx';
import { labelOf, recordPath } from '../records/naming.ts';
import { defineView, type RecordProps } from '../records/record-view.ts';
import { Facts, Remark } from '../ui/card.tsx';
import type { Column } from '../ui/data-table.tsx';
import { useDialogs } from '../ui/dialogs.tsx';
import { TextLink } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Notice } from '../ui/notice.tsx';
import { lookOfStatus, Status } from '../ui/status.tsx';
import { Elapsed, Time } from '../ui/time.tsx';
import { PlanForm } from './deploy-dialog.tsx';
import { Differences } from './differences.tsx';
import { summaryText } from './looks.ts';
import { DeploymentPicture } from './resource-graph.tsx';

export const DEPLOYMENT_COLUMNS: Column<Deployment>[] = [
  { title: 'Status', width: 130, cell: ({ status }) => <Status look={lookOfStatus(status)} /> },
  {
    title: 'Changes',
    from: 'sm',
    cell: ({ mode, summary }) =>
      mode === 'deploy' ? summaryText(summary) : `${labelOf(mode)}: ${summaryText(summary)}`,
  },
  { title: 'By', from: 'md', cell: ({ createdBy }) => createdBy.name },
  { title: 'Duration', width: 100, from: 'md', cell: (deployment) => <Elapsed of={deployment} /> },
  { title: 'Created', width: 110, cell: ({ createdAt }) => <Time at={createdAt} /> },
];

export const deploymentView = defineView<Deployment>({
  sort: '-createdAt',
  hasNoForm: true,
  ownActions: ['graph'],
  Actions: DeployAgain,
  columns: () => DEPLOYMENT_COLUMNS,
  tabs: [
    { label: 'Resources', Content: Progress },
    { label: 'Differences', Content: SincePrevious },
    { label: 'Manifest', needs: 'set', Content: ({ record }) => <SetContent name={record.set} /> },
  ],
});

function Progress({ record }: RecordProps<Deployment>) {
  const { id, environment, status, statusMessage, comment, summary, outputs } = record;
  return (
    <Stack>
      {statusMessage && <Notice tone={status === 'ENDED_ERROR' ? 'failure' : 'muted'}>{statusMessage}</Notice>}
      <Facts
        of={{
          Status: <Status look={lookOfStatus(status)} />,
          Environment: <TextLink to={recordPath('environment', environment)}>{environment}</TextLink>,
          Changes: summaryText(summary),
          Duration: <Elapsed of={record} />,
          Execution: <ExecutionLink id={id} />,
          Comment: comment,
        }}
      />
      {summary ? <DeploymentPicture id={id} /> : status === 'QUEUED' && <Remark>It plans when its turn comes.</Remark>}
      {outputs && Object.keys(outputs).length > 0 && <JsonView title="Outputs" value={outputs} />}
    </Stack>
  );
}

function SincePrevious({ record: { environment, number, set } }: RecordProps<Deployment>) {
  const all = useApi<Page<Deployment>>('/deployment', { environment, mode: 'deploy', sort: '-createdAt', limit: 1000 });
  if (!set) return <Remark>It deploys no manifest.</Remark>;
  return (
    <Loaded query={all}>
      {({ items }) => {
        const previous = items.find((other) => other.number < number && other.set);
        if (!previous) return <Remark>There is no earlier deployment to compare it with.</Remark>;
        return (
          <Stack gap="xs">
            <Text size="sm">
              Since <TextLink to={recordPath('deployment', previous.name)}>#{previous.number}</TextLink>
            </Text>
            <Differences
              environment={environment}
              from={`deployment://${previous.number}`}
              to={`deployment://${number}`}
            />
          </Stack>
        );
      }}
    </Loaded>
  );
}

export function SetContent({ name }: { name: string | null | undefined }) {
  const set = useApi<DeploymentSet>(name ? pathOf('set', name) : undefined);
  if (!name) return <Remark>There is no manifest.</Remark>;
  return (
    <Loaded query={set}>
      {({ manifest, files }) =>
        manifest ? <JsonView title="Manifest" value={manifest} /> : <JsonView title="Files" value={files} />
      }
    </Loaded>
  );
}

function DeployAgain({ record }: RecordProps<Deployment>) {
  const source = { from: `deployment://${record.number}` };
  const { environment } = record;
  const { open } = useDialogs();
  const planning = useChange(
    (send) => send<Plan>('POST', pathOf('environment', environment, 'plan'), { body: source }),
    {
      onDone: (plan) =>
        open({
          title: `Deploy to ${environment}`,
          size: 'xl',
          content: <PlanForm {...{ environment, source, plan }} />,
        }),
    },
  );
  if (!useCan()('use', 'environment', record) || !record.set) return null;
  return (
    <Button variant="default" leftSection={<Undo2 />} loading={planning.isPending} onClick={() => planning.mutate()}>
      Deploy again
    </Button>
  );
}
