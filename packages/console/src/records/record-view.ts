import type { AnyRecord, Fields, Operation, RecordHeader } from '@stepwell/model';
import { useParams } from '@tanstack/react-router';
import type { ComponentType } from 'react';
import { useApi } from '../api/queries.ts';
import { type TypeDeclaration, useRecordTypes } from '../api/record-types.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import type { FormSettings } from '../forms/field.ts';
import type { Column } from '../ui/data-table.tsx';
import { sectionOf } from './naming.ts';

export interface RecordProps<Kept = AnyRecord> {
  record: Kept;
}

export interface FormProps<Kept = AnyRecord> {
  declaration: TypeDeclaration;
  view: FormView;
  /** Absent for a new one. */
  record?: Kept;
}

interface FormView {
  controls?: FormSettings['controls'];
  /** Fields that the form leaves as they are. */
  hidden?: string[];
  /** What a new one starts with. */
  initial?: Fields;
  /** Fields of the reply to a save that can never be read again. */
  shownOnce?: string[];
}

export interface Tab<Kept = AnyRecord> {
  label: string;
  /** A type that the user must be allowed to read. */
  needs?: string;
  Content: ComponentType<RecordProps<Kept>>;
}

/** What a record type shows beyond what follows from its declaration. Every part is optional. */
export interface RecordView<Kept = AnyRecord> extends FormView {
  /** Says what to do while there is none. */
  firstStep?: string;
  columns?(rows: Kept[]): Column<Kept>[];
  /** The order of the list. Default: by name. */
  sort?: string;
  /** Its tabs show all there is, and nobody can edit it. */
  hasNoForm?: boolean;
  /** They come before the standard tabs. */
  tabs?: Tab<Kept>[];
  /** They come after the form. */
  lastTabs?: Tab<Kept>[];
  Actions?: ComponentType<RecordProps<Kept>>;
  /** The API's actions, and `delete`, that the tabs and `Actions` offer, which the menu therefore does not. */
  ownActions?: string[];
  /** In place of the list's button for a new one. */
  ListActions?: ComponentType;
  /** One may come by such a record with no permission, so `ListActions` decides what to offer. */
  isForAll?: boolean;
  NewForm?: ComponentType<FormProps<Kept>>;
  EditForm?: ComponentType<FormProps<Kept>>;
}

/** The API gives a type's page only records of that type, which the compiler cannot know. */
export function defineView<Kept extends RecordHeader>(view: RecordView<Kept>): RecordView {
  return view as unknown as RecordView;
}

/** The type that the address names. */
export function useDeclaration(): TypeDeclaration | undefined {
  const { section } = useParams({ strict: false });
  return useRecordTypes().items.find(({ type }) => sectionOf(type) === section);
}

/** Whether the user may do something to this record. One in a read-only bundle cannot be changed by anybody. */
export function useMay(record: RecordHeader | undefined): (operation: Operation) => boolean {
  const can = useCan();
  const name = record?.recordType === 'bundle' ? undefined : record?.bundle;
  const bundle = useApi<{ readOnly: boolean }>(name && can('read', 'bundle') ? pathOf('bundle', name) : undefined).data;
  const isLocked = Boolean(name) && bundle?.readOnly !== false;
  return (operation) =>
    record !== undefined &&
    (can(operation, record.recordType, record) || Reflect.get(record, 'isOwn') === true) &&
    !(isLocked && ['update', 'delete'].includes(operation));
}
