import type { Operation } from '@stepwell/model';
import { createContext, use } from 'react';
import type { Schema } from '../forms/schema.ts';

export interface ActionDeclaration {
  name: string;
  description: string;
  operation: Operation;
  mode: 'read' | 'write' | 'slow';
  schema: Schema;
}

export interface TypeDeclaration {
  type: string;
  description: string;
  isWritable: boolean;
  schema: Schema;
  /** What a user may change on their own record with no permission. */
  ownFields: string[];
  actions: ActionDeclaration[];
}

export interface RecordTypes {
  items: TypeDeclaration[];
  permissionTypes: string[];
  secretKinds: Record<string, Schema>;
}

export const RecordTypesContext = createContext<RecordTypes>({ items: [], permissionTypes: [], secretKinds: {} });

export function useRecordTypes(): RecordTypes {
  return use(RecordTypesContext);
}
