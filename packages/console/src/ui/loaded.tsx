import { Box, Button, Skeleton, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { ApiError } from '../api/request.ts';
import { Notice } from './notice.tsx';

interface LoadedProps<Data> {
  query: { data: Data | undefined; error: Error | null; refetch(): unknown };
  children(data: Data): ReactNode;
}

const REFUSALS: Record<number, string> = { 403: 'You may not see this', 404: 'Not found' };

/** Shows a query's data, or that it is loading, or why it failed. What was read stays while the server is away. */
export function Loaded<Data>({ query: { data, error, refetch }, children }: LoadedProps<Data>) {
  const refusal = error instanceof ApiError ? REFUSALS[error.status] : undefined;
  if (data !== undefined && !refusal) return children(data);
  if (!error) return <Loading />;
  const again = (
    <Button variant="default" onClick={() => refetch()}>
      Try again
    </Button>
  );
  return (
    <Box p="md">
      <Notice tone="failure" title={refusal ?? 'This could not be loaded'} action={!refusal && again}>
        {error.message}
      </Notice>
    </Box>
  );
}

export function Loading() {
  return (
    <Stack p="md" gap="sm" role="status" aria-label="Loading">
      <Skeleton h={14} w="35%" />
      <Skeleton h={14} w="80%" />
      <Skeleton h={14} w="60%" />
    </Stack>
  );
}
