import { setTimeout as sleep } from 'node:timers/promises';
import type { Execution, LogLine } from '@stepwell/model';
import { type ApiClient, ApiError, path, UnreachableError } from './api-client.ts';

export type ShownLine = LogLine & { executionName: string; label?: string };

export interface Follower {
  onLine(line: ShownLine): void;
  onStatus?(status: Pick<Execution, 'status' | 'statusMessage'>): void;
}

const PATIENCE_MS = 2 * 60_000;

/** Follows an execution's log, and its children's, to its end. It goes on across a restart of the server. */
export async function follow(client: ApiClient, id: string, { onLine, onStatus }: Follower): Promise<Execution> {
  let after = 0;
  let lostAt: number | undefined;
  for (let hasConnected = false; ; await sleep(500)) {
    try {
      for await (const { event, data } of client.events(path`/execution/${id}/logs?children=true&after=${after}`)) {
        hasConnected = true;
        lostAt = undefined;
        const value = JSON.parse(data);
        if (event === 'end') return value;
        if (event === 'status') onStatus?.(value);
        if (event === 'log') {
          after = value.id;
          onLine(value);
        }
      }
    } catch (error) {
      const mayPass = error instanceof UnreachableError || (error instanceof ApiError && error.status >= 502);
      if (!mayPass || !hasConnected || Date.now() - (lostAt ?? Date.now()) > PATIENCE_MS) throw error;
      if (lostAt === undefined) console.error('The connection was lost. The execution goes on; trying again');
      lostAt ??= Date.now();
    }
  }
}
