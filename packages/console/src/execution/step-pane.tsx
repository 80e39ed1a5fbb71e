import { ActionIcon, Button, Group, Tabs, Title } from '@mantine/core';
import { type Execution, isEnded } from '@stepwell/model';
import { Maximize2, RotateCw } from 'lucide-react';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { recordPath } from '../records/naming.ts';
import { Link, useUrlState } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { lookOf, StatusIcon } from '../ui/status.tsx';
import { Attempts } from './attempts.tsx';
import { useLog } from './log.ts';
import { LogView } from './log-view.tsx';
import { mayRetry, useRetryDialog } from './retry-dialog.tsx';
import { StepSource } from './source.tsx';
import { StepDetails, StepSummary } from './step-summary.tsx';

export function StepPane({ id, top }: { id: string; top: Execution }) {
  const step = useApi<Execution>(pathOf('execution', id));
  return (
    <section className="card pane" aria-label="Selected step">
      <Loaded query={step}>{(loaded) => <Step key={loaded.id} step={loaded} top={top} />}</Loaded>
    </section>
  );
}

function Step({ step, top }: { step: Execution; top: Execution }) {
  const [url, setUrl] = useUrlState();
  const can = useCan();
  const openRetry = useRetryDialog();
  const log = useLog(step.id, step.type !== 'TASK');
  const isChild = step.id !== top.id;
  const panels = {
    summary: ['Summary', <StepSummary key="summary" step={step} top={top} lines={log.lines} />],
    log: ['Log', <LogView key="log" log={log} of={step} />],
    attempts: ['Attempts', <Attempts key="attempts" step={step} lines={log.lines} />],
    ...(can('read', 'flow', step) && { source: ['Source', <StepSource key="source" step={step} />] }),
    details: ['Details', <StepDetails key="details" step={step} />],
  };
  const tab = url.tab && Object.hasOwn(panels, url.tab) ? url.tab : 'summary';

  return (
    <Tabs
      value={tab}
      onChange={(chosen) => setUrl({ tab: chosen ?? undefined })}
      keepMounted={false}
      className="pane"
      flex={1}
      mih={0}
    >
      <Group px="md" pt="xs" gap="xs" wrap="nowrap" mih={42}>
        <StatusIcon look={lookOf(step)} />
        <Title order={2} lineClamp={1} flex={1} style={{ overflowWrap: 'anywhere' }}>
          {step.name}
        </Title>
        {isChild && isEnded(step.status) && mayRetry(can, top) && (
          <Button
            variant="default"
            h={28}
            px={8}
            fz="xs"
            leftSection={<RotateCw />}
            onClick={() => openRetry(top, step.id)}
          >
            Retry from here
          </Button>
        )}
        {isChild && (
          <ActionIcon
            component={Link}
            to={recordPath('execution', step.id)}
            aria-label="Open on its own"
            title="Open on its own"
          >
            <Maximize2 />
          </ActionIcon>
        )}
      </Group>
      <Tabs.List px={4}>
        {Object.entries(panels).map(([name, [label]]) => (
          <Tabs.Tab key={name} value={name} px="sm">
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {Object.entries(panels).map(([name, [, content]]) => (
        <Tabs.Panel
          key={name}
          value={name}
          className={name === 'log' ? 'pane-body pane' : 'pane-body'}
          p={name === 'log' || name !== tab ? 0 : 'md'}
          flex={name === tab ? 1 : 'none'}
        >
          {content}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
