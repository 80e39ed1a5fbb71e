import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { ApiError } from './request.ts';

export const SESSION_KEY = ['session'];

export function createQueryClient(): QueryClient {
  function onError(error: Error) {
    if (error instanceof ApiError && error.status === 401) client.setQueryData(SESSION_KEY, null);
  }
  const mayPass = (error: Error) => error instanceof ApiError && (error.status === 0 || error.status > 500);
  const client: QueryClient = new QueryClient({
    queryCache: new QueryCache({ onError }),
    mutationCache: new MutationCache({ onError }),
    defaultOptions: {
      // The server may be on this very machine, so the browser's idea of being offline says nothing.
      queries: {
        networkMode: 'always',
        refetchOnWindowFocus: false,
        retry: (count, error) => count < 2 && mayPass(error),
      },
      mutations: { networkMode: 'always' },
    },
  });
  return client;
}
