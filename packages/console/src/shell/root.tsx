import { Container } from '@mantine/core';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { Outlet } from '@tanstack/react-router';
import { Activity, useState } from 'react';
import { useApi } from '../api/queries.ts';
import { SESSION_KEY } from '../api/query-client.ts';
import { type RecordTypes, RecordTypesContext } from '../api/record-types.ts';
import { request } from '../api/request.ts';
import { type Session, SessionContext } from '../api/session.ts';
import { DialogHost } from '../ui/dialogs.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Frame } from './frame.tsx';
import { useSignInLink } from './sign-in-link.ts';
import { SignInPage } from './sign-in-page.tsx';

/**
 * The sign-in page stands in for any other, at its address, so a deep link survives signing in. When a session ends,
 * its page is only hidden, so that what was typed is still there if the same user signs in again.
 */
export function Root() {
  const [last, setLast] = useState<Session>();
  const link = useSignInLink(last);
  const session = useQuery({
    queryKey: SESSION_KEY,
    queryFn: () => request<Session | { user: null }>('GET', '/session', { query: { optional: true } }),
    select: (reply) => (reply?.user ? reply : null),
    enabled: !link.isPending,
    refetchInterval: ({ state }) => (state.data === undefined ? 3000 : false),
  });
  if (session.data && session.data !== last) setLast(session.data);
  const isSignedOut = session.data === null;

  return (
    <>
      {isSignedOut && <SignInPage last={last} linkError={link.error} />}
      <Activity mode={isSignedOut ? 'hidden' : 'visible'}>
        {last ? <SignedIn key={last.user.id} session={last} /> : <Awaited query={session} />}
      </Activity>
    </>
  );
}

function SignedIn({ session }: { session: Session }) {
  const types = useApi<RecordTypes>('/record_type', {}, { staleTime: 'static' });
  if (!types.data) return <Awaited query={types} />;
  return (
    <SessionContext value={session}>
      <RecordTypesContext value={types.data}>
        <DialogHost>
          <Frame>
            <Outlet />
          </Frame>
        </DialogHost>
      </RecordTypesContext>
    </SessionContext>
  );
}

/** Shows that it is loading, or why it failed. */
function Awaited({ query }: { query: UseQueryResult }) {
  return (
    <Container py="xl">
      <Loaded query={query}>{() => null}</Loaded>
    </Container>
  );
}
