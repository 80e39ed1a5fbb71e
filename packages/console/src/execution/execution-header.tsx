import type { Execution } from '@stepwell/model';
import { useCan } from '../api/session.ts';
import { StartedBy } from '../executions/started-by.tsx';
import { recordPath } from '../records/naming.ts';
import { Facts } from '../ui/card.tsx';
import { Commit } from '../ui/commit.tsx';
import { TextLink } from '../ui/link.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { lookOf, Status } from '../ui/status.tsx';
import { Elapsed, Time } from '../ui/time.tsx';
import { ExecutionActions } from './execution-actions.tsx';
import { ExecutionLink } from './execution-link.tsx';

export function ExecutionHeader({ execution }: { execution: Execution }) {
  const { name, flow, flowVersion, commit, project, parentId, retryOf, createdAt } = execution;
  const version = flow && `${flow} v${flowVersion}`;
  const mayReadFlow = useCan()('read', 'flow', execution) && execution.type === 'FLOW';
  return (
    <>
      <PageHeader title={name} trail={[{ label: 'Executions', to: '/executions' }]}>
        <ExecutionActions execution={execution} />
      </PageHeader>
      <Facts
        of={{
          Status: <Status look={lookOf(execution)} />,
          Duration: <Elapsed of={execution} />,
          Created: <Time at={createdAt} exact />,
          'Started by': <StartedBy of={execution} />,
          Flow: flow && mayReadFlow ? <TextLink to={recordPath('flow', flow)}>{version}</TextLink> : version,
          Commit: commit && <Commit hash={commit} />,
          Project: project,
          'Step of': parentId && <ExecutionLink id={parentId} />,
          'Retry of': retryOf && <ExecutionLink id={retryOf} />,
        }}
      />
    </>
  );
}
