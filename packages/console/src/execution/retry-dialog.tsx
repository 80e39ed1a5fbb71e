import { Badge, Radio, Stack, Text } from '@mantine/core';
import { type Execution, isEnded } from '@stepwell/model';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { useSend } from '../api/changes.ts';
import { pathOf } from '../api/request.ts';
import type { Can } from '../api/session.ts';
import { counted, recordPath } from '../records/naming.ts';
import { DialogForm, useDialogs } from '../ui/dialogs.tsx';
import { useGo } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';

interface Plan {
  flowVersion: number | null;
  items: { id: string; label: string; depth: number; plan: keyof typeof PLANS; reason?: string }[];
}

const PLANS = { reuse: 'Reused', enter: 'Goes on', run: 'Runs again' };
const MOST_LISTED = 8;

export function mayRetry(can: Can, execution: Execution): boolean {
  const isAllowed = can('update', 'execution', execution) && can('create', 'execution', execution);
  return isAllowed && execution.type === 'FLOW' && isEnded(execution.status);
}

/** `from` is a step that runs again with all after it. Default: what failed. */
export function useRetryDialog() {
  const { open } = useDialogs();
  return (execution: Execution, from?: string) =>
    open({ title: `Retry ${execution.name}`, size: 'lg', content: <RetryForm execution={execution} from={from} /> });
}

function RetryForm({ execution, from }: { execution: Execution; from?: string }) {
  const [version, setVersion] = useState('current');
  const send = useSend();
  const go = useGo();
  const path = pathOf('execution', execution.id, 'retry');
  const plan = useQuery({
    queryKey: ['retry-plan', path, version, from],
    queryFn: () => send<Plan>('POST', path, { body: { version, from, dryRun: true } }),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const hasChoice =
    version === 'original' || plan.isError || (plan.data && plan.data.flowVersion !== execution.flowVersion);

  return (
    <DialogForm
      verb="Retry"
      submit={() => send<Execution>('POST', path, { body: { version, from } })}
      onDone={({ id }) => go(recordPath('execution', id))}
    >
      <Loaded query={plan}>{({ items }) => <PlannedSteps items={items} />}</Loaded>
      {hasChoice && (
        <Radio.Group label="The flow has changed since" value={version} onChange={setVersion}>
          <Stack gap="xs" mt="xs">
            <Radio value="current" label="Run the current version" />
            <Radio value="original" label={`Run version ${execution.flowVersion}, as before`} />
          </Stack>
        </Radio.Group>
      )}
    </DialogForm>
  );
}

function PlannedSteps({ items }: Pick<Plan, 'items'>) {
  const again = items.filter(({ plan }) => plan === 'run');
  const reused = items.filter(({ plan }) => plan === 'reuse').length;
  const listed = (items.length > MOST_LISTED ? again : items).slice(0, MOST_LISTED);
  return (
    <>
      <Text size="sm">
        A new execution starts with the same input. It reuses {counted(reused, 'step')} and repeats{' '}
        {again.length.toLocaleString()}.
      </Text>
      {listed.length > 0 && (
        <div className="card">
          {listed.map(({ id, label, depth, plan, reason }) => (
            <div key={id} className="card-row" style={{ minHeight: 36, paddingLeft: 16 + 16 * depth }}>
              <Text size="sm" truncate c={plan === 'reuse' ? 'dimmed' : undefined}>
                {label}
              </Text>
              <Text size="xs" c="dimmed" truncate flex={1} ta="right">
                {reason}
              </Text>
              <Badge flex="none" variant={plan === 'run' ? 'filled' : 'default'}>
                {PLANS[plan]}
              </Badge>
            </div>
          ))}
        </div>
      )}
    </>
  );
}
