import type { Issue, RecordHeader } from '@stepwell/model';
import { bad, good, idle, type Look, pending } from '../ui/status.tsx';

export interface LastSync {
  result: 'synced' | 'partial' | 'failed';
  commit: string | null;
  at: string;
  durationMs: number;
  counts: Record<string, number>;
  changes: { kind: string; name: string; result: string }[];
  conflicts: Issue[];
  errors: Issue[];
}

export interface GitConfig extends RecordHeader {
  url: string;
  ref: string | null;
  enabled: boolean;
  lastSync: LastSync | null;
}

export function syncLook({ enabled, lastSync }: GitConfig): Look {
  if (!enabled) return idle('Disabled');
  if (!lastSync) return pending('Not synced yet');
  return { synced: good('Synced'), partial: bad('Synced in part'), failed: bad('Sync failed') }[lastSync.result];
}
