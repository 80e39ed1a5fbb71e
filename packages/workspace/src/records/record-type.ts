import type { Fields, Operation, RecordSource } from '@stepwell/model';
import type { RecordKey, StoredRecord } from '@stepwell/store';
import type { z } from 'zod';
import type { Scope } from '../scope.ts';

/** A stored record whose `spec` holds all of its own fields, the encrypted ones too. */
export interface OpenRecord<Spec = Fields> extends Omit<StoredRecord, 'spec' | 'sealed'> {
  spec: Spec;
}

export interface RecordChange<Spec> {
  name: string;
  project: string;
  source: RecordSource | null;
  /** The fields as they were given, with defaults. */
  spec: Spec;
  /** What it is made from: its earlier state, the original of a copy, or itself in the trash. */
  previous?: OpenRecord<Spec>;
  /** Whether it comes into being, from `previous` or from nothing. */
  isNew: boolean;
}

/** What is stored in place of what was given. */
export interface Prepared<Spec> {
  spec?: Spec;
  derived?: Fields;
  blobId?: string | null;
  /** Used if none was given. */
  description?: string;
  /** Not stored, such as a generated key. Only the reply to a save through the API has it. */
  shownOnce?: Fields;
}

/** An edit of a record that others reference. */
export interface ReferenceChange {
  record: OpenRecord;
  previous: OpenRecord;
  /** The own fields that another record is given in the same batch, if it is. */
  upcoming(key: RecordKey): Fields | undefined;
}

export interface Action<Subject, Input extends z.ZodObject = z.ZodObject> {
  description: string;
  input: Input;
  /** What the caller must be allowed on the subject. The action may ask for more. */
  operation: Operation;
  /**
   * - `read`: changes nothing, and is also served on GET.
   * - `write`: runs in one transaction.
   * - `slow`: talks to another system, so it runs outside one and makes its changes through `workspace.write`.
   */
  mode: 'read' | 'write' | 'slow';
  /** Its result is a credential, so a flow may not call it. */
  givesCredentials?: boolean;
  /** It acts on a record in the trash. */
  onTrash?: boolean;
  run(scope: Scope, subject: Subject, input: z.output<Input>): Promise<unknown>;
}

/** One kind of record. Its routes, validation, OpenAPI entry, flow handle and commands all follow from this. */
export interface RecordType<Schema extends z.ZodObject = z.ZodObject, Spec = z.output<Schema>> {
  /** In snake_case. */
  type: string;
  description: string;
  /** Its own fields, as a strict object. */
  spec: Schema;
  /** Own fields that are valid wherever the records that they name exist. Docs and tests use it. */
  example?: z.input<Schema>;
  /** Set if nobody may save or delete one: it says what makes and changes them instead. */
  isWrittenByServer?: string;
  /** The fields that `present` adds. They are ignored when written, so a record can be read, changed and put back. */
  computed?: z.ZodRawShape;
  /** Fields that are stored encrypted. */
  sealed?: string[];
  /** Fields that a list can be filtered by. */
  filters?: string[];
  /** Large fields that a list leaves out. */
  unlisted?: string[];
  keepsVersions?: boolean;
  /** It does not keep its project from being deleted, and may name one that does not exist. */
  outlivesProject?: boolean;
  /** Present if it holds roles, in a field `roles`. */
  identity?: {
    /** Changing any other field directs its roles, and so takes holding all their permissions. */
    harmless: string[];
    /** Whether, made without `roles`, it gets those of its maker that propagate. */
    inherits: boolean;
    /** The fields that it may change on itself with no permission. */
    ownFields?: string[];
  };
  /** The project that a name implies, for a record that is saved without one. */
  projectOf?(name: string): string | undefined;
  /** The records that it needs. They must exist, and cannot be deleted or renamed while it does. */
  references?(spec: Spec, derived?: Fields): RecordKey[];
  /** More entries for the index of fields. A filter finds these where no own field has its name. */
  indexed?(record: OpenRecord<Spec>): Record<string, string>;
  /** Earlier forms of it that may still be so in another system. A quota counts the largest. */
  lingering?(record: OpenRecord<Spec>): OpenRecord<Spec>[];
  /** Stands in for the check of the permission `create`, and gives the project that the new record goes to. */
  admit?(scope: Scope, fields: Fields): Promise<string>;
  /** Checks what a schema cannot, and says what to store. It must refuse before it writes anything. */
  prepare?(scope: Scope, change: RecordChange<Spec>): Promise<Prepared<Spec> | undefined>;
  afterSave?(scope: Scope, record: OpenRecord<Spec>, previous?: OpenRecord<Spec>): Promise<void>;
  /** A record that it references is about to change. May refuse, and must not write. */
  beforeReferenceChange?(scope: Scope, record: OpenRecord<Spec>, change: ReferenceChange): Promise<void>;
  afterReferenceChange?(scope: Scope, record: OpenRecord<Spec>, change: ReferenceChange): Promise<void>;
  /** May refuse. */
  beforeDelete?(scope: Scope, record: OpenRecord<Spec>): Promise<void>;
  /** Says true if the record has to stay for now. The type then removes it later, with `moveToTrash`. */
  deferDelete?(scope: Scope, record: OpenRecord<Spec>): Promise<boolean>;
  afterDelete?(scope: Scope, record: OpenRecord<Spec>): Promise<void>;
  /** The own fields as a reader sees them. Default: all that are not sealed. */
  present?(record: OpenRecord<Spec>, scope: Scope): Fields;
  /** Computed fields that change without a new version. They are added where it is read or listed. */
  live?(scope: Scope, record: { id: string }): Promise<Fields>;
  actions?: Record<string, Action<OpenRecord<Spec>>>;
}

export function defineRecordType<Schema extends z.ZodObject>(declaration: RecordType<Schema>): RecordType<Schema> {
  return declaration;
}

/** Only so that `run` gets the type of `input`. */
export function defineAction<Subject, Input extends z.ZodObject>(action: Action<Subject, Input>): Action<Subject> {
  return action;
}
