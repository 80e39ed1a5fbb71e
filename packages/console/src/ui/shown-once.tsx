import { Button, Stack, Text } from '@mantine/core';
import { Copyable } from './copy.tsx';
import { useDialogs } from './dialogs.tsx';

/** Gives a function that shows a new credential, which the server will never give again. */
export function useShowOnce() {
  const { open, close } = useDialogs();
  return (what: string, credential: string) =>
    open({
      title: `Your new ${what}`,
      size: 'lg',
      content: (
        <Stack>
          <Text size="sm">Copy it now. It is not shown again.</Text>
          <Copyable text={credential} label={`the ${what}`} />
          <Button ml="auto" onClick={close}>
            Done
          </Button>
        </Stack>
      ),
    });
}
