import { Button, Checkbox, Text } from '@mantine/core';
import { type Execution, isEnded } from '@stepwell/model';
import { Ban, Pause, Play, RotateCw } from 'lucide-react';
import { useState } from 'react';
import { useChange } from '../api/changes.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { useRunDialog } from '../flows/run-dialog.tsx';
import { DialogForm, useDialogs } from '../ui/dialogs.tsx';
import { mayRetry, useRetryDialog } from './retry-dialog.tsx';

export function ExecutionActions({ execution }: { execution: Execution }) {
  const { id, name, type, flow, status, input } = execution;
  const can = useCan();
  const dialogs = useDialogs();
  const openRun = useRunDialog();
  const openRetry = useRetryDialog();
  const isPaused = status === 'PAUSED';
  const togglePause = useChange((send) => send('POST', pathOf('execution', id, isPaused ? 'resume' : 'pause')));
  const mayStop = can('update', 'execution', execution) && !isEnded(status);
  const mayRun = type === 'FLOW' && can('create', 'execution', execution) && can('read', 'flow', execution);

  return (
    <>
      {mayStop && type !== 'TASK' && status !== 'CANCELLING' && (
        <Button
          variant="default"
          leftSection={isPaused ? <Play /> : <Pause />}
          loading={togglePause.isPending}
          onClick={() => togglePause.mutate()}
        >
          {isPaused ? 'Resume' : 'Pause'}
        </Button>
      )}
      {mayStop && (
        <Button
          variant="default"
          leftSection={<Ban />}
          onClick={() => dialogs.open({ title: `Cancel ${name}?`, content: <CancelForm id={id} /> })}
        >
          Cancel
        </Button>
      )}
      {mayRun && flow && (
        <Button variant="default" leftSection={<Play />} onClick={() => openRun(flow, input)}>
          Run again
        </Button>
      )}
      {mayRetry(can, execution) && status !== 'ENDED_SUCCESS' && (
        <Button leftSection={<RotateCw />} onClick={() => openRetry(execution)}>
          Retry from the failed step
        </Button>
      )}
    </>
  );
}

function CancelForm({ id }: { id: string }) {
  const [force, setForce] = useState(false);
  return (
    <DialogForm
      verb="Cancel the execution"
      destroys
      submit={(send) => send('POST', pathOf('execution', id, 'cancel'), { body: { force } })}
    >
      <Text size="sm">It stops with its children. Its finally blocks run first.</Text>
      <Checkbox
        label="Force: end it at once, with no cleaning up"
        checked={force}
        onChange={({ target }) => setForce(target.checked)}
      />
    </DialogForm>
  );
}
