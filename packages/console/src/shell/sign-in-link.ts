import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useLocation, useNavigate } from '@tanstack/react-router';
import { useEffect } from 'react';
import { SESSION_KEY } from '../api/query-client.ts';
import { request } from '../api/request.ts';
import type { Session } from '../api/session.ts';

export type Credentials = { name: string; password: string } | { token: string };

/** `last` is the session that this page had before, if any. */
export function useSignIn(last: Session | undefined) {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (body: Credentials) => request<Session>('POST', '/session', { body }),
    onSuccess(session) {
      // What another user has read is not for this one.
      if (session.user.id !== last?.user.id)
        client.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== SESSION_KEY[0] });
      client.setQueryData(SESSION_KEY, session);
    },
  });
}

/** Signs in with the token in the address's fragment, and takes it out of the browser's history. */
export function useSignInLink(last: Session | undefined) {
  const token = useLocation({ select: ({ hash }) => new URLSearchParams(hash).get('token') });
  const navigate = useNavigate();
  const { mutate, isPending, error } = useSignIn(last);
  useEffect(() => {
    if (!token) return;
    mutate({ token });
    void navigate({ to: '.', search: true, hash: '', replace: true });
  }, [token, mutate, navigate]);
  return { isPending: isPending || Boolean(token), error };
}
