import type { Fields, RecordHeader } from '@stepwell/model';
import { pathOf } from '../api/request.ts';
import type { Schema } from '../forms/schema.ts';
import { bad, good, idle, type Look, pending, STATUSES } from '../ui/status.tsx';

export interface Template extends RecordHeader {
  mayOrder: boolean;
  orderSchema: Schema;
  onUpdate: string | null;
  observe: string | null;
  immutable: string[];
  references: Record<string, { type: string }>;
  lifetime: string | null;
  maxLifetime: string | null;
}

export interface OrderedObject extends RecordHeader {
  template: string;
  attributes: Fields;
  owner: string | null;
  expiresAt: string | null;
  status: keyof typeof STATUS_LOOKS;
  outputs: Fields;
  secrets: string[];
  references: { attribute: string; type: string; name: string }[];
  running: { hook: string; executionId: string } | null;
  failure: { hook: string; executionId: string | null; message: string; at: string } | null;
  drift: { differences: string[]; foundAt: string } | null;
  lastObservation: { at: string; executionId: string | null; error: string | null } | null;
  lastRepair: { at: string; differences: string[] } | null;
  deletion: { reason: 'requested' | 'expired' } | null;
  waitsFor: string | null;
}

const working = (label: string): Look => ({ ...STATUSES.RUNNING, label });

export const STATUS_LOOKS = {
  PENDING: pending('Pending'),
  CREATING: working('Creating'),
  READY: good('Ready'),
  UPDATING: working('Updating'),
  DRIFTED: pending('Drifted'),
  REPAIRING: working('Repairing'),
  FAILED: bad('Failed'),
  DELETING: working('Deleting'),
  DELETE_FAILED: bad('Delete failed'),
  DELETED: idle('Deleted'),
};

export const lookOfStatus = (status: string): Look => STATUS_LOOKS[status as keyof typeof STATUS_LOOKS];

export const orderPath = (template: string) => pathOf('order', template);
