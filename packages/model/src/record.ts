import type { ActorReference } from './execution.ts';

export const DEFAULT_PROJECT = 'default';

/** What every record has. Its type's own fields stand beside these. */
export interface RecordHeader {
  id: string;
  recordType: string;
  name: string;
  description: string;
  project: string;
  /** The bundle that installed it, if any. */
  bundle: string | null;
  /** Where it is kept, if that is not this server. */
  source: RecordSource | null;
  version: number;
  createdAt: string;
  createdBy: ActorReference;
  updatedAt: string;
  updatedBy: ActorReference;
  /** Only on a record in the trash. */
  deletedAt?: string;
}

export interface RecordSource {
  /** What keeps the record up to date, such as a Git config. */
  owner: ActorReference;
  path: string;
  commit?: string;
}

export type AnyRecord = RecordHeader & { [field: string]: unknown };

export interface Page<Item> {
  items: Item[];
  /** Pass it as `after` for the next page. Null on the last. */
  next: string | null;
}

export const OPERATIONS = ['create', 'read', 'update', 'delete', 'use', 'reveal'] as const;
export type Operation = (typeof OPERATIONS)[number];

/** A part that is left out means any. */
export interface Permission {
  project?: string;
  type?: string;
  operation?: Operation;
}

export function looksLikeId(text: string): boolean {
  return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(text);
}

/** Formats the first 128 bits of a hash as a UUID of version 8, the one for ids made by a rule of one's own. */
export function idFromHash(hex: string): string {
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-a${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}
