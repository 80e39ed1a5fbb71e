import { Box, SegmentedControl } from '@mantine/core';
import { useParams } from '@tanstack/react-router';
import { Stamp } from 'lucide-react';
import { useApi, usePages } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { listPath, recordPath } from '../records/naming.ts';
import { Card } from '../ui/card.tsx';
import { LoadMore } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { useUrlState } from '../ui/link.tsx';
import { LinkRow } from '../ui/link-row.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { lookOfStatus, StatusIcon } from '../ui/status.tsx';
import { Time } from '../ui/time.tsx';
import { ApprovalCard } from './approval-card.tsx';
import type { Approval } from './approvals.ts';

const SHOWN = [
  { value: '', label: 'Pending' },
  { value: 'all', label: 'All' },
];

export function ApprovalsPage() {
  const [{ show }, setUrl] = useUrlState();
  const status = show === 'all' ? undefined : ['OPEN', 'APPROVED'];
  const approvals = usePages<Approval>('/approval', { status, sort: '-createdAt' });
  return (
    <>
      <PageHeader title="Approvals">
        <SegmentedControl
          size="xs"
          aria-label="Show"
          data={SHOWN}
          value={show ?? ''}
          onChange={(value) => setUrl({ show: value })}
        />
      </PageHeader>
      <Card>
        <Loaded query={approvals}>
          {(items) =>
            items.length === 0 ? (
              <Empty icon={Stamp} title="Nothing is waiting">
                When a policy holds back a request of yours, or one that is for you to decide, it arrives here.
              </Empty>
            ) : (
              items.map((approval) => (
                <LinkRow
                  key={approval.id}
                  to={recordPath('approval', approval.id)}
                  icon={<StatusIcon look={lookOfStatus(approval.status)} />}
                  title={approval.description}
                  note={`${approval.message}${approval.status === 'OPEN' && !approval.mayAnswer ? ' · waits for others' : ''}`}
                >
                  <Time at={approval.createdAt} />
                </LinkRow>
              ))
            )
          }
        </Loaded>
        <LoadMore query={approvals} />
      </Card>
    </>
  );
}

export function ApprovalPage() {
  const { id } = useParams({ strict: false });
  return (
    <>
      <PageHeader title="Approval" trail={[{ label: 'Approvals', to: listPath('approval') }]} />
      <Box maw={820}>
        <Loaded query={useApi<Approval>(pathOf('approval', id))}>
          {(approval) => <ApprovalCard approval={approval} />}
        </Loaded>
      </Box>
    </>
  );
}
