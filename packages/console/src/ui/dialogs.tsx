import { Button, Group, Modal, Stack } from '@mantine/core';
import { useLocation, useRouter } from '@tanstack/react-router';
import { createContext, type ReactNode, use, useMemo, useState } from 'react';
import { type ChangeOptions, type Send, useChange } from '../api/changes.ts';
import { Notice } from './notice.tsx';

interface Dialog {
  title: string;
  content: ReactNode;
  size?: 'md' | 'lg' | 'xl';
}

const DialogContext = createContext({ open(_: Dialog) {}, close() {} });

/** Shows one dialog at a time, and only on the page that opened it. */
export function DialogHost({ children }: { children: ReactNode }) {
  const router = useRouter();
  const page = useLocation({ select: ({ pathname }) => pathname });
  const [shown, setShown] = useState<Dialog & { page: string }>();
  const dialogs = useMemo(
    () => ({
      // Asked of the router, since one may be opened right after going to another page.
      open: (dialog: Dialog) => setShown({ ...dialog, page: router.state.location.pathname }),
      close: () => setShown(undefined),
    }),
    [router],
  );
  if (shown && shown.page !== page) setShown(undefined);
  return (
    <DialogContext value={dialogs}>
      {children}
      <Modal
        opened={Boolean(shown)}
        onClose={dialogs.close}
        // A stray click must not cost what was typed, or a key that is shown once.
        closeOnClickOutside={false}
        title={shown?.title}
        size={shown?.size}
        transitionProps={{ duration: 0 }}
      >
        <div key={shown?.title}>{shown?.content}</div>
      </Modal>
    </DialogContext>
  );
}

export function useDialogs() {
  return use(DialogContext);
}

interface DialogFormProps<Reply> extends Pick<ChangeOptions<Reply>, 'done' | 'onDone'> {
  /** The text of its button. */
  verb: string;
  destroys?: boolean;
  submit(send: Send): Promise<Reply>;
  /** It is a step on the way to another form in the same dialog. */
  staysOpen?: boolean;
  /** Default: the dialog closes. */
  onBack?(): void;
  /** A function gets the error of the last try, to show its issues beside the fields. */
  children: ReactNode | ((error: Error | null) => ReactNode);
}

/** The content of a dialog that makes one change. It stays open, with what was typed, if that fails. */
export function DialogForm<Reply>(props: DialogFormProps<Reply>) {
  const { verb, destroys, submit, done, onDone, staysOpen, onBack, children } = props;
  const { close } = useDialogs();
  const change = useChange(submit, {
    done,
    showsError: true,
    onDone(reply) {
      if (!staysOpen) close();
      return onDone?.(reply);
    },
  });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        change.mutate();
      }}
    >
      <Stack>
        {typeof children === 'function' ? children(change.error) : children}
        {change.error && <Notice tone="failure">{change.error.message}</Notice>}
        <Group justify="end" gap="xs">
          <Button variant="default" onClick={onBack ?? close}>
            Back
          </Button>
          <Button type="submit" color={destroys ? 'red' : undefined} loading={change.isPending}>
            {verb}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

/** Gives a function that asks before a change that cannot simply be undone. */
export function useConfirm() {
  const { open } = useDialogs();
  return <Reply,>(question: string, form: DialogFormProps<Reply>) =>
    open({ title: question, content: <DialogForm destroys {...form} /> });
}
