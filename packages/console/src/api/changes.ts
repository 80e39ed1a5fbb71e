import { notifications } from '@mantine/notifications';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { type RequestOptions, request } from './request.ts';
import { useSession } from './session.ts';

export type Send = <Reply>(method: string, path: string, options?: RequestOptions) => Promise<Reply>;

export function useSend(): Send {
  const { csrfToken } = useSession();
  return (method, path, options) => request(method, path, { ...options, csrfToken });
}

export interface ChangeOptions<Reply> {
  /** Is shown when it has worked. */
  done?: string | ((reply: Reply) => string);
  onDone?(reply: Reply): unknown;
  /** The caller shows the error, so no notification does. */
  showsError?: boolean;
}

/** A change through the API. Afterwards all that is on the screen is read again. */
export function useChange<Reply, Input = void>(
  change: (send: Send, input: Input) => Promise<Reply>,
  { done, onDone, showsError }: ChangeOptions<Reply> = {},
) {
  const send = useSend();
  const client = useQueryClient();
  return useMutation({
    mutationFn: (input: Input) => change(send, input),
    async onSuccess(reply) {
      const message = typeof done === 'function' ? done(reply) : done;
      if (message) notifications.show({ message, color: 'green', role: 'status' });
      await onDone?.(reply);
      void client.invalidateQueries();
    },
    onError({ message }) {
      if (!showsError) notifications.show({ title: 'That did not work', message, color: 'red', autoClose: 10_000 });
    },
  });
}
