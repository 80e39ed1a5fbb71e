import { Box, Button, Group, Modal, Stack, Text } from '@mantine/core';
import { useBlocker } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { ApiError } from '../api/request.ts';
import { Notice } from '../ui/notice.tsx';
import { useEditReport } from './edited-record.tsx';

interface FormFrameProps {
  isNew: boolean;
  isEdited: boolean;
  isReadOnly: boolean;
  saving: { isPending: boolean; error: Error | null; mutate(): void; reset(): void };
  onDiscard(): void;
  children: ReactNode;
}

/** A record's form with its buttons and the error of the last save. */
export function FormFrame({ children, ...props }: FormFrameProps) {
  // New fields take the place of those that may hold a text which stands for no value.
  const [discards, setDiscards] = useState(0);
  function discard() {
    setDiscards(discards + 1);
    props.onDiscard();
  }
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        props.saving.mutate();
      }}
    >
      <Stack maw={760}>
        <Box component="fieldset" className="card" m={0} p="lg" disabled={props.isReadOnly}>
          <Stack key={discards}>{children}</Stack>
        </Box>
        <SaveError error={props.saving.error} />
        {!props.isReadOnly && <SaveButtons {...props} onDiscard={discard} />}
      </Stack>
    </form>
  );
}

export function SaveButtons({ isNew, isEdited, saving, onDiscard }: Omit<FormFrameProps, 'children' | 'isReadOnly'>) {
  useEditReport(isEdited);
  function discard() {
    saving.reset();
    onDiscard();
  }
  return (
    <Group gap="xs">
      <Button type="submit" loading={saving.isPending} disabled={!isNew && !isEdited}>
        {isNew ? 'Create' : 'Save'}
      </Button>
      {!isNew && isEdited && (
        <Button variant="default" onClick={discard}>
          Discard changes
        </Button>
      )}
      <LeaveGuard isOn={isEdited && !saving.isPending} />
    </Group>
  );
}

export function SaveError({ error }: { error: Error | null }) {
  if (!error) return null;
  const isStale = error instanceof ApiError && error.status === 412;
  return (
    <Notice tone="failure" title="It was not saved">
      {isStale
        ? 'Somebody has changed it since you began. Copy what you need, discard your changes to see theirs, and edit again.'
        : error.message}
    </Notice>
  );
}

function LeaveGuard({ isOn }: { isOn: boolean }) {
  const blocker = useBlocker({ shouldBlockFn: () => isOn, enableBeforeUnload: isOn, withResolver: true });
  return (
    <Modal
      opened={blocker.status === 'blocked'}
      onClose={() => blocker.reset?.()}
      title="Leave without saving?"
      transitionProps={{ duration: 0 }}
    >
      <Text size="sm">Your changes will be lost.</Text>
      <Group justify="end" gap="xs" mt="md">
        <Button variant="default" onClick={blocker.reset}>
          Stay
        </Button>
        <Button color="red" onClick={blocker.proceed}>
          Leave
        </Button>
      </Group>
    </Modal>
  );
}
