import { createHash } from 'node:crypto';
import {
  ConflictError,
  DEFAULT_PROJECT,
  type Fields,
  idFromHash,
  ResourceNotFoundError,
  VersionConflictError,
} from '@stepwell/model';
import type { Clock } from './clock.ts';
import type { Scenario } from './scenario.ts';

export type TestRecord = Fields & { id: string; recordType: string; name: string; version: number };

/** Records in memory. Their fields are not validated, and everything is allowed. */
export class Records {
  readonly #records = new Map<string, TestRecord>();
  /** The content of files, by their id. */
  readonly #contents = new Map<string, Buffer>();
  readonly #clock: Clock;
  #made = 0;

  constructor({ settings = {}, files = {}, secrets = {}, connectors = {}, records = {} }: Scenario, clock: Clock) {
    this.#clock = clock;
    for (const [name, value] of Object.entries(settings)) this.save('setting', name, { value });
    for (const [name, connector] of Object.entries(connectors))
      this.save('connector', name, { input: {}, ...connector });
    for (const [name, content] of Object.entries(files)) {
      this.save(
        'file',
        name,
        typeof content === 'string' ? { text: content } : { base64: Buffer.from(content).toString('base64') },
      );
    }
    for (const [name, given] of Object.entries(secrets)) {
      this.save('secret', name, { values: typeof given === 'string' ? { '*': given } : given });
    }
    for (const [type, named] of Object.entries(records)) {
      for (const [name, fields] of Object.entries(named)) this.save(type, name, fields);
    }
  }

  all(type?: string): TestRecord[] {
    return [...this.#records.values()].filter(({ recordType }) => type === undefined || recordType === type);
  }

  find(type: string, selector: string): TestRecord | undefined {
    return this.all(type).find(({ id, name }) => name === selector || id === selector);
  }

  require(type: string, selector: string): TestRecord {
    const record = this.find(type, selector);
    if (!record) throw new ResourceNotFoundError(`There is no ${type} named "${selector}"`);
    return record;
  }

  contentOf({ id }: TestRecord): Buffer {
    return this.#contents.get(id) ?? Buffer.alloc(0);
  }

  /** Creates the record, or sets the given fields. */
  save(type: string, selector: string, fields: Fields, ifVersion?: number): TestRecord {
    const present = this.find(type, selector);
    if (ifVersion !== undefined && ifVersion !== (present?.version ?? 0)) {
      throw new VersionConflictError(`The ${type} "${selector}" is no longer at version ${ifVersion}`);
    }
    const name = String(fields.name ?? present?.name ?? selector);
    if (![undefined, present].includes(this.find(type, name)))
      throw new ConflictError(`There is already a ${type} named "${name}"`);

    const now = new Date(this.#clock.now).toISOString();
    const id = present?.id ?? idFromHash(sha256(`record ${this.#made++}`));
    const record = {
      description: '',
      project: DEFAULT_PROJECT,
      bundle: null,
      source: null,
      createdAt: now,
      ...present,
      ...(type === 'file' ? this.#storeContent(id, fields, present) : fields),
      id,
      recordType: type,
      name,
      version: (present?.version ?? 0) + 1,
      updatedAt: now,
    };
    this.#records.set(id, record);
    return record;
  }

  delete(type: string, selector: string): void {
    this.#records.delete(this.require(type, selector).id);
  }

  #storeContent(id: string, { text, base64, ...fields }: Fields, present?: TestRecord): Fields {
    if (present && text === undefined && base64 === undefined) return fields;
    const bytes = text === undefined ? Buffer.from(String(base64 ?? ''), 'base64') : Buffer.from(String(text));
    const guess = text === undefined ? 'application/octet-stream' : 'text/plain; charset=utf-8';
    this.#contents.set(id, bytes);
    return { contentType: present?.contentType ?? guess, ...fields, size: bytes.length, sha256: sha256(bytes) };
  }
}

function sha256(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}
