import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { InternalError } from '@stepwell/model';

export type Keys = Map<number, Buffer>;

const NONCE_BYTES = 24;
const TAG_BYTES = 16;
const HEADER_BYTES = 2 + NONCE_BYTES;
// Each message has a key of its own, derived from its nonce, so one key may seal any number of them.
const FIXED_IV = Buffer.alloc(12);
const RELOAD_AFTER_MS = 1000;

/** A ciphertext names a key that this server does not have. Unlike a forged one, it may be readable later. */
export class UnknownKeyError extends Error {
  readonly number: number;

  constructor(number: number) {
    super(`This data was encrypted with key ${number}, which this server does not have`);
    this.number = number;
  }
}

/** Numbered keys. The highest encrypts; all decrypt. */
export class KeyRing {
  #keys: Keys;
  #loadedAt = Date.now();
  readonly #load: () => Keys;

  /** `load` is called again now and then, and when a ciphertext names a newer key: another process may rotate them. */
  constructor(load: () => Keys) {
    this.#load = load;
    this.#keys = load();
  }

  get numbers(): number[] {
    return [...this.#keys.keys()].sort((a, b) => a - b);
  }

  get current(): number {
    if (Date.now() - this.#loadedAt > RELOAD_AFTER_MS) this.#reloadIfPossible();
    return Math.max(...this.#keys.keys());
  }

  reload(): void {
    this.#keys = this.#load();
  }

  /** AES-256-GCM. It opens only with the same `context`, so a ciphertext cannot be moved to another place. */
  seal(plain: Uint8Array, context: string): Buffer {
    const header = Buffer.concat([Buffer.alloc(2), randomBytes(NONCE_BYTES)]);
    header.writeUInt16BE(this.current);
    const cipher = createCipheriv('aes-256-gcm', this.#messageKey(header), FIXED_IV).setAAD(Buffer.from(context));
    return Buffer.concat([header, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
  }

  open(sealed: Uint8Array, context: string): Buffer {
    const bytes = Buffer.from(sealed.buffer, sealed.byteOffset, sealed.length);
    if (bytes.length < HEADER_BYTES + TAG_BYTES) throw damaged();
    const decipher = createDecipheriv('aes-256-gcm', this.#messageKey(bytes.subarray(0, HEADER_BYTES)), FIXED_IV);
    decipher.setAAD(Buffer.from(context)).setAuthTag(bytes.subarray(-TAG_BYTES));
    try {
      return Buffer.concat([decipher.update(bytes.subarray(HEADER_BYTES, -TAG_BYTES)), decipher.final()]);
    } catch {
      throw damaged();
    }
  }

  sealJson(value: unknown, context: string): string {
    return this.seal(Buffer.from(JSON.stringify(value)), context).toString('base64');
  }

  openJson<Value>(sealed: string, context: string): Value {
    return JSON.parse(this.open(Buffer.from(sealed, 'base64'), context).toString());
  }

  /** A key for one purpose, which tells nothing of the key that it comes from. */
  derive(number: number, purpose: string): Buffer {
    return createHmac('sha256', this.#key(number)).update(`derive:${purpose}`).digest();
  }

  /** The same, but it stays when keys are rotated, since the oldest is never taken away. */
  deriveLasting(purpose: string): Buffer {
    return this.derive(Math.min(...this.#keys.keys()), purpose);
  }

  #reloadIfPossible(): void {
    this.#loadedAt = Date.now();
    try {
      this.#keys = new Map([...this.#load(), ...this.#keys]);
    } catch {
      // A file that is being edited must not stop a server that has its keys.
    }
  }

  #messageKey(header: Buffer): Buffer {
    return createHmac('sha256', this.#key(header.readUInt16BE())).update('seal:').update(header).digest();
  }

  #key(number: number): Buffer {
    if (!this.#keys.has(number)) this.reload();
    const key = this.#keys.get(number);
    if (!key) throw new UnknownKeyError(number);
    return key;
  }
}

function damaged(): InternalError {
  return new InternalError('Encrypted data cannot be read: it is damaged, or the key is not the one that encrypted it');
}
