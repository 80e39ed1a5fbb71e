import type { Page } from '@stepwell/model';
import { keepPreviousData, skipToken, type UseQueryOptions, useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { type Query, request } from './request.ts';

type Options<Reply> = Pick<UseQueryOptions<Reply>, 'staleTime' | 'refetchInterval' | 'placeholderData'> & {
  /** The type whose changes make it stale. Default: the first segment of the path. */
  follows?: string;
};

/** A key starts with the type and the one record, if any, that the reply is about. Live changes go by these. */
function keyOf(path: string, query: Query, follows?: string) {
  const [, type, name = ''] = path.split('/');
  return follows ? [follows, '', path, query] : [type, name, path, query];
}

/** Reads from the API, and keeps the reply up to date. With no path, it reads nothing. */
export function useApi<Reply>(
  path: string | undefined,
  query: Query = {},
  { follows, ...options }: Options<Reply> = {},
) {
  return useQuery<Reply>({
    queryKey: keyOf(path ?? '', query, follows),
    queryFn: path === undefined ? skipToken : () => request<Reply>('GET', path, { query }),
    ...options,
  });
}

/** A list that grows a page at a time. */
export function usePages<Item>(path: string, query: Query = {}) {
  return useInfiniteQuery({
    queryKey: [...keyOf(path, query), 'pages'],
    queryFn: ({ pageParam: after }) => request<Page<Item>>('GET', path, { query: { limit: 50, ...query, after } }),
    initialPageParam: '',
    getNextPageParam: (page) => page.next,
    placeholderData: keepPreviousData,
    select: ({ pages }) => pages.flatMap((page) => page.items),
  });
}
