import type { Fields, RecordHeader } from '@stepwell/model';
import { pathOf } from '../api/request.ts';
import type { Schema } from '../forms/schema.ts';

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
  status:
    | 'PENDING'
    | 'CREATING'
    | 'READY'
    | 'UPDATING'
    | 'DRIFTED'
    | 'REPAIRING'
    | 'FAILED'
    | 'DELETING'
    | 'DELETE_FAILED'
    | 'DELETED';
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

export const orderPath = (template: string) => pathOf('order', template);
