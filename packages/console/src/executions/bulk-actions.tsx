import { Button, Group, Paper, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { type Execution, isEnded } from '@stepwell/model';
import { Ban, RotateCw } from 'lucide-react';
import type { Send } from '../api/changes.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { mayRetry } from '../execution/retry-dialog.tsx';
import { counted } from '../records/naming.ts';
import { useConfirm } from '../ui/dialogs.tsx';

export function BulkActions({ chosen, onDone }: { chosen: Execution[]; onDone(): void }) {
  const confirm = useConfirm();
  const can = useCan();
  const active = chosen.filter(({ status }) => !isEnded(status));
  const failed = chosen.filter((execution) => mayRetry(can, execution) && execution.status !== 'ENDED_SUCCESS');
  const cancel = () =>
    confirm(`Cancel ${counted(active.length, 'execution')}?`, {
      verb: 'Cancel them',
      children: 'They stop with their children. Their finally blocks run.',
      submit: (send) => actOnEach(send, 'cancel', active),
      onDone,
    });
  const retry = () =>
    confirm(`Retry ${counted(failed.length, 'execution')}?`, {
      verb: 'Retry them',
      destroys: false,
      children: 'Each starts again from its failed step, with the current version of its flow.',
      submit: (send) => actOnEach(send, 'retry', failed),
      onDone,
    });

  return (
    <Paper withBorder shadow="lg" p="xs" pl="md" pos="sticky" bottom={16} mx="auto">
      <Group gap="xs">
        <Text size="sm" fw={500} mr="xs">
          {chosen.length} selected
        </Text>
        <Button variant="default" leftSection={<RotateCw />} disabled={failed.length === 0} onClick={retry}>
          Retry {failed.length}
        </Button>
        <Button variant="default" leftSection={<Ban />} disabled={active.length === 0} onClick={cancel}>
          Cancel {active.length}
        </Button>
      </Group>
    </Paper>
  );
}

/** One that is refused does not stop the others, and is not offered again, since those would then be done twice. */
async function actOnEach(send: Send, action: string, executions: Execution[]): Promise<void> {
  const refusals: string[] = [];
  for (const { id, name } of executions)
    await send('POST', pathOf('execution', id, action)).catch((error) => refusals.push(`${name}: ${error.message}`));
  const title = `Done for ${executions.length - refusals.length} of ${executions.length}`;
  const look = refusals.length > 0 ? { color: 'red', autoClose: false } : { color: 'green' };
  notifications.show({ title, message: refusals.slice(0, 5).join('; '), ...look });
}
