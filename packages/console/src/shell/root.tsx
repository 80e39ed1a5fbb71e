import { Container } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Outlet } from '@tanstack/react-router';
import { useMemo } from 'react';
import { type Catalog, CatalogContext } from '../api/catalog.ts';
import { useApi } from '../api/queries.ts';
import { SESSION_KEY } from '../api/query-client.ts';
import { request } from '../api/request.ts';
import { type Session, SessionContext } from '../api/session.ts';
import { DialogHost } from '../ui/dialogs.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Frame } from './frame.tsx';
import { useSignInLink } from './sign-in-link.ts';
import { SignInPage } from './sign-in-page.tsx';

/** The sign-in page stands in for any other, at its address, so a deep link survives signing in. */
export function Root() {
  const link = useSignInLink();
  const session = useQuery({
    queryKey: SESSION_KEY,
    queryFn: () => request<Session | { user: null }>('GET', '/session', { query: { optional: true } }),
    select: (reply) => (reply?.user ? reply : null),
    enabled: !link.isPending,
    refetchInterval: ({ state }) => (state.data === undefined ? 3000 : false),
  });
  const catalog = useApi<Omit<Catalog, 'recordTypes'> & { items: Catalog['recordTypes'] }>(
    session.data ? '/record_type' : undefined,
    {},
    { staleTime: 'static' },
  );
  const known = useMemo(() => catalog.data && { ...catalog.data, recordTypes: catalog.data.items }, [catalog.data]);

  if (session.data === null) return <SignInPage linkError={link.error} />;
  if (!session.data || !known) {
    return (
      <Container py="xl">
        {session.data ? <Loaded query={catalog}>{() => null}</Loaded> : <Loaded query={session}>{() => null}</Loaded>}
      </Container>
    );
  }
  return (
    <SessionContext value={session.data}>
      <CatalogContext value={known}>
        <DialogHost>
          <Frame>
            <Outlet />
          </Frame>
        </DialogHost>
      </CatalogContext>
    </SessionContext>
  );
}
