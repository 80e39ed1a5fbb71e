import {
  type Duration,
  type Execution,
  type Fields,
  InvalidInputError,
  isPlainObject,
  type Permission,
  type RecordHeader,
} from '@stepwell/model';
import { call, callSite, read, type Untyped } from './bridge.ts';
import { outputOf } from './child-result.ts';
import { waitForExecution, within } from './children.ts';
import { acquire, type LockOptions } from './locks.ts';
import { assertKnownOptions, type RoleChoice, readRole } from './options.ts';

type Changes<Shape> = Partial<Shape> & Fields;

interface SaveOptions {
  /** Throws VersionConflictError unless the record is still at this version. */
  ifVersion?: number;
}

/** Bytes cross the boundary as base64. The sandbox has these methods natively; the type library does not yet. */
const Bytes = Uint8Array as unknown as {
  fromBase64(text: string): Uint8Array;
  prototype: { toBase64(this: Uint8Array): string };
};

/** A record by name or id. `get` and `set` work on the handle's own copy; all else goes to the store. */
export class RecordHandle<Shape extends object = RecordHeader & Record<string, Untyped>> {
  readonly #type: string;
  #selector: string;
  #copy: Fields = {};
  #unsaved: Fields = {};

  constructor(type: string, nameOrId: string) {
    if (typeof nameOrId !== 'string' || !nameOrId) throw new InvalidInputError(`Give the ${type}'s name or id`);
    this.#type = type;
    this.#selector = nameOrId;
  }

  protected get target(): { type: string; name: string } {
    return { type: this.#type, name: this.#selector };
  }

  /** Reads the record, or one field, and refreshes the copy. Throws ResourceNotFoundError if there is none. */
  load(): Promise<Shape>;
  load<Field extends keyof Shape & string>(field: Field): Promise<Shape[Field]>;
  async load(field?: string): Promise<unknown> {
    const loaded = await read<Fields>('record.load', { ...this.target, field });
    Object.assign(this.#copy, loaded);
    for (const key of Object.keys(loaded)) delete this.#unsaved[key];
    return field === undefined ? loaded : loaded[field];
  }

  /** A field as it was last loaded, saved or set. */
  get<Field extends keyof Shape & string>(field: Field): Shape[Field] | undefined {
    return this.#copy[field] as Shape[Field] | undefined;
  }

  /** Changes the copy. The next `save` or `update` stores the change. */
  set(fields: Changes<Shape>): this;
  set<Field extends keyof Shape & string>(field: Field, value: Shape[Field]): this;
  set(fields: Fields | string, value?: unknown): this {
    const changes = typeof fields === 'string' ? { [fields]: value } : asFields(fields);
    Object.assign(this.#copy, changes);
    Object.assign(this.#unsaved, changes);
    return this;
  }

  /** Creates the record, or changes the given fields. */
  save(fields?: Changes<Shape>, options?: SaveOptions): Promise<this> {
    return this.#write('record.save', fields, options);
  }

  /** Changes the given fields of a record that exists. */
  update(fields?: Changes<Shape>, options?: SaveOptions): Promise<this> {
    return this.#write('record.update', fields, options);
  }

  exists(): Promise<boolean> {
    return read('record.exists', this.target);
  }

  /** Moves the record to the trash. */
  async delete(): Promise<void> {
    await call('record.delete', this.target);
  }

  /** Copies the record under a new name, and gives the copy's handle. */
  async clone(name?: string | Changes<Shape>, changes: Changes<Shape> = {}): Promise<this> {
    const fields = typeof name === 'string' ? { ...changes, name } : (name ?? {});
    const made = await this.action<Fields & { id: string }>('clone', fields);
    const handle: this = Reflect.construct(RecordHandle, [this.#type, made.id], this.constructor);
    handle.#copy = made;
    return handle;
  }

  /** Runs one of the type's actions, as `POST /<type>/<name>/<action>` does. */
  action<Result = Untyped>(action: string, input: Fields = {}): Promise<Result> {
    return call('record.action', { ...this.target, action, input });
  }

  toJSON(): Fields {
    return this.target;
  }

  async #write(op: string, fields: Fields = {}, options: SaveOptions = {}): Promise<this> {
    assertKnownOptions(options, ['ifVersion'], 'option');
    const { ifVersion } = options;
    const changes = { ...this.#unsaved, ...asFields(fields) };
    this.#unsaved = {};
    const header = await call<RecordHeader>(op, { ...this.target, fields: changes, ifVersion });
    Object.assign(this.#copy, changes, header, this.#unsaved);
    if (changes.name !== undefined) this.#selector = header.name;
    return this;
  }
}

/** A user, a webhook or anything else that holds roles. */
export class IdentityHandle<Shape extends object = RecordHeader & Record<string, Untyped>> extends RecordHandle<Shape> {
  /** The caller must hold all the permissions of the role. */
  async addRole(role: RoleChoice | RoleHandle, options: { propagate?: boolean } = {}): Promise<void> {
    const chosen = role instanceof RoleHandle ? String(role.toJSON().name) : role;
    await this.action('add-role', { ...readRole(chosen), ...options });
  }

  async removeRole(name: string): Promise<void> {
    await this.action('remove-role', { name });
  }

  /** All that this identity's roles allow. */
  getPermissions(): Promise<Permission[]> {
    return this.action('permissions');
  }
}

export class RoleHandle extends RecordHandle<RecordHeader & { permissions: Permission[] }> {
  /** A part that is left out means any. The caller must hold the permission. */
  async addPermission(permission: Permission): Promise<void> {
    await this.action('add-permission', { ...permission });
  }

  getPermissions(): Promise<Permission[]> {
    return this.load('permissions');
  }

  addIdentity(identity: IdentityHandle<object>, options: { propagate?: boolean } = {}): Promise<void> {
    return identity.addRole(this, options);
  }
}

export class SettingHandle extends RecordHandle<RecordHeader & { value: Untyped }> {
  /** Takes the setting as a lock, until `release` or the end of the execution. It takes `update` on the setting. */
  async acquire(options: LockOptions = {}): Promise<this> {
    await acquire({ setting: this.target.name }, options).answer;
    return this;
  }

  async release(): Promise<void> {
    await call('lock.release', { setting: this.target.name });
  }
}

export class FileHandle extends RecordHandle<RecordHeader & { contentType: string; size: number; sha256: string }> {
  /** Decodes by `encoding`, or else by the byte-order mark or the content type's charset, or else as UTF-8. */
  readText(encoding?: string): Promise<string> {
    return read('file.readText', { ...this.target, encoding });
  }

  async readBytes(): Promise<Uint8Array> {
    return Bytes.fromBase64(await read('file.readBytes', this.target));
  }

  /** Creates the file or replaces its content, as UTF-8. */
  writeText(text: string, options: { contentType?: string } = {}): Promise<this> {
    return this.save({ ...options, text });
  }

  async writeBytes(bytes: Uint8Array, options: { contentType?: string } = {}): Promise<this> {
    if (!(bytes instanceof Uint8Array)) throw new InvalidInputError('writeBytes takes a Uint8Array');
    return this.save({ ...options, base64: Bytes.prototype.toBase64.call(bytes) });
  }
}

/** An execution changes only through actions, so `save`, `update` and `delete` are refused. */
export class ExecutionHandle extends IdentityHandle<Execution> {
  constructor(id: string) {
    super('execution', id);
  }

  /** Gives the output, or throws DependencyFailedError. */
  async wait<Output = Untyped>(options: { timeout?: Duration } = {}): Promise<Output> {
    assertKnownOptions(options, ['timeout'], 'option');
    const stack = callSite();
    return outputOf(await within(options.timeout, stack, () => waitForExecution(this.target.name, stack)), stack);
  }

  /** Asks it to stop. With `force`, or once `grace` has run out, it ends at once and no `finally` block runs. */
  async cancel(message?: string, options: { force?: boolean; grace?: Duration } = {}): Promise<void> {
    await this.action('cancel', { ...options, message });
  }

  async pause(): Promise<void> {
    await this.action('pause');
  }

  async resume(): Promise<void> {
    await this.action('resume');
  }

  async sendEvent(name: string, payload?: unknown): Promise<void> {
    await this.action('event', { name, payload });
  }
}

function asFields(fields: unknown): Fields {
  if (!isPlainObject(fields)) throw new InvalidInputError('Give the fields as an object, such as { value: 1 }');
  return fields;
}
