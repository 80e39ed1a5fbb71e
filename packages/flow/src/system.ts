import type { AnyRecord, Execution, Fields, Page, RecordHeader } from '@stepwell/model';
import { read, type Untyped } from './bridge.ts';
import {
  ExecutionHandle,
  FileHandle,
  IdentityHandle,
  type RecordHandle,
  RoleHandle,
  SettingHandle,
} from './records.ts';
import { type Calendar, calendar } from './scheduling.ts';
import { UserHandle } from './user.ts';

type Handle<Own> = (nameOrId: string) => RecordHandle<RecordHeader & Own>;

/** Fields to match, and `limit`, `after` and `sort`, as in the query of `GET /<type>`. */
export type ListFilter = Fields & { limit?: number; after?: string | null; sort?: string };

/** The record types that hold roles, and whose own fields are not typed here. */
type IdentityType = 'gitConfig' | 'module' | 'objectTemplate' | 'pipeline' | 'schedule' | 'webhook';

/** The other types whose own fields are not typed here. */
type OtherType =
  | 'activeResource'
  | 'approval'
  | 'artefact'
  | 'delta'
  | 'deployment'
  | 'environment'
  | 'environmentType'
  | 'identityProvider'
  | 'knownHost'
  | 'message'
  | 'policy'
  | 'provider'
  | 'quota'
  | 'resourceType'
  | 'rule'
  | 'set';

/** The records of this workspace, as far as the execution's roles reach. */
export interface System
  extends Record<IdentityType, (nameOrId: string) => IdentityHandle>,
    Record<OtherType, (nameOrId: string) => RecordHandle> {
  setting(nameOrId: string): SettingHandle;
  flow: Handle<{ script: string }>;
  project: Handle<unknown>;
  bundle: Handle<{ readOnly: boolean }>;
  /** Its values can be written, but not read: use `secret(name)` in a task's input. */
  secret: Handle<{ kind: string; values: Fields; allowedHosts: string[] | null }>;
  connector: Handle<{ type: string; input: Fields }>;
  file(nameOrId: string): FileHandle;
  role(nameOrId: string): RoleHandle;
  scheduler: Handle<{ script: string }>;
  /** Something ordered from a template. `save({ template, attributes })` orders one. */
  object: Handle<{ template: string; attributes: Fields; expiresAt: string | null; status: string; outputs: Fields }>;
  calendar: Calendar;
  team(nameOrId: string): IdentityHandle<RecordHeader & { members: string[] }>;
  /** Something in another system, for the catalog to list. */
  catalogEntry: Handle<{
    kind: string;
    provider: string;
    title: string;
    url: string | null;
    owners?: string[];
    tags?: string[];
    relations: (string | { relation?: string; type?: string; name: string })[];
    data: Fields;
  }>;
  user(nameOrId: string): UserHandle;
  execution(id: string): ExecutionHandle;
  /** A handle on a record whose type is known only while the flow runs. */
  record(type: string, nameOrId: string): IdentityHandle;
  /** One page. Pass its `next` as `after` for the one that follows. */
  list(type: 'execution', filter?: ListFilter): Promise<Page<Execution>>;
  list(type: string, filter?: ListFilter): Promise<Page<AnyRecord & Record<string, Untyped>>>;
}

export function createSystem(): System {
  const record = (type: string, nameOrId: string) => new IdentityHandle(snakeCase(type), nameOrId);
  const special = {
    record,
    calendar,
    setting: (nameOrId: string) => new SettingHandle('setting', nameOrId),
    file: (nameOrId: string) => new FileHandle('file', nameOrId),
    role: (nameOrId: string) => new RoleHandle('role', nameOrId),
    user: (nameOrId: string) => new UserHandle('user', nameOrId),
    execution: (id: string) => new ExecutionHandle(id),
    list: (type: string, filter: ListFilter = {}) => read('record.list', { type: snakeCase(type), filter }),
  };
  // Any other name is a record type. The server knows which exist, so a new type needs nothing here.
  return new Proxy(special, {
    get(target, key) {
      if (typeof key === 'symbol' || key === 'then' || key === 'toJSON' || key in target)
        return Reflect.get(target, key);
      return (nameOrId: string) => record(key, nameOrId);
    },
  }) as unknown as System;
}

function snakeCase(type: string): string {
  return String(type).replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}
