import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { deflateRaw, deflateRawSync, inflateRaw, inflateRawSync } from 'node:zlib';
import { keysInUse, UnknownKeyError, type Workspace } from '@stepwell/workspace';
import { type Payload, type PayloadCodec, RawValue, type SerializationContext } from '@temporalio/common';

const SEALED = 'stepwell/sealed';
const BUNDLE = 'stepwell/bundle';

/** The first byte of the plain text says what follows it. These are stored in histories. */
const FORM = { plain: 0, deflated: 1, inStore: 2 } as const;

const COMPRESS_FROM_BYTES = 512;
/** Larger work goes to the thread pool. */
const BLOCKING_BYTES = 64 * 1024;
/** A workflow task may send 4 MB, and sends up to 500 tasks. */
const OFFLOAD_FROM_BYTES = 4096;

/** What a payload that we did not encrypt turns into: undefined. */
const NOTHING = payloadOf('binary/null', new Uint8Array());

/** An argument that a workflow receives as the bundle's scripts, while its history holds only the hash. */
export function bundleArgument(hash: string): RawValue {
  return RawValue.fromPayload(payloadOf(BUNDLE, Buffer.from(hash)));
}

/** Compresses and encrypts all that Temporal stores, each payload for one workflow, and keeps large ones in the store. */
export class StepwellCodec implements PayloadCodec {
  readonly #workspace: Pick<Workspace, 'keys' | 'store' | 'bundles' | 'logger'>;

  constructor(workspace: Pick<Workspace, 'keys' | 'store' | 'bundles' | 'logger'>) {
    this.#workspace = workspace;
  }

  encode(payloads: Payload[], context?: SerializationContext): Promise<Payload[]> {
    return Promise.all(payloads.map((payload) => this.#encode(payload, workflowOf(context))));
  }

  decode(payloads: Payload[], context?: SerializationContext): Promise<Payload[]> {
    return Promise.all(payloads.map((payload) => this.#decode(payload, workflowOf(context))));
  }

  async #encode(payload: Payload, workflowId: string): Promise<Payload> {
    const plain = Buffer.concat([Buffer.from(`${encodingOf(payload)}\n`), payload.data ?? new Uint8Array()]);
    const sealed =
      plain.length < COMPRESS_FROM_BYTES
        ? this.#seal(FORM.plain, plain, workflowId)
        : this.#seal(FORM.deflated, await compress(plain), workflowId);
    if (sealed.length < OFFLOAD_FROM_BYTES) return payloadOf(SEALED, sealed);

    const blobId = `payload:${createHash('sha256').update(sealed).digest('hex')}`;
    await this.#workspace.store.transaction((tables) => tables.blobs.put(blobId, workflowId, sealed));
    return payloadOf(SEALED, this.#seal(FORM.inStore, Buffer.from(blobId), workflowId));
  }

  async #decode(payload: Payload, workflowId: string): Promise<Payload> {
    let opened = encodingOf(payload) === SEALED ? await this.#tryToOpen(payload.data, workflowId) : undefined;
    if (!opened) {
      this.#workspace.logger.warn({ executionId: workflowId }, 'Ignored a payload that Stepwell did not encrypt');
      return NOTHING;
    }
    if (opened[0] === FORM.inStore) {
      const sealed = await this.#workspace.store.read.blobs.get(opened.subarray(1).toString());
      opened = this.#workspace.keys.open(sealed, `temporal:${workflowId}`);
    }
    const plain = opened[0] === FORM.deflated ? await decompress(opened.subarray(1)) : opened.subarray(1);
    const split = plain.indexOf('\n');
    const [encoding, data] = [plain.subarray(0, split).toString(), plain.subarray(split + 1)];
    if (encoding !== BUNDLE) return payloadOf(encoding, data);
    const { scripts } = await this.#workspace.bundles.load(data.toString());
    return payloadOf('json/plain', Buffer.from(JSON.stringify(scripts)));
  }

  #seal(form: number, bytes: Buffer, workflowId: string): Buffer {
    return this.#workspace.keys.seal(Buffer.concat([Buffer.of(form), bytes]), `temporal:${workflowId}`);
  }

  async #tryToOpen(data: Uint8Array | null | undefined, workflowId: string): Promise<Buffer | undefined> {
    const { keys, store } = this.#workspace;
    try {
      return keys.open(data ?? new Uint8Array(), `temporal:${workflowId}`);
    } catch (error) {
      // A key that other servers have and this one lacks is no forgery. Failing lets Temporal try again elsewhere.
      if (error instanceof UnknownKeyError && (await keysInUse(store)).includes(error.number)) throw error;
      return undefined;
    }
  }
}

function workflowOf(context: SerializationContext | undefined): string {
  return (context && 'workflowId' in context && context.workflowId) || '';
}

function encodingOf({ metadata }: Payload): string {
  return Buffer.from(metadata?.encoding ?? []).toString();
}

/** Copied, since a small Buffer is a view of a shared pool, all of which would be cloned into the workflow's thread. */
function payloadOf(encoding: string, data: Uint8Array): Payload {
  return { metadata: { encoding: new TextEncoder().encode(encoding) }, data: new Uint8Array(data) };
}

async function compress(bytes: Buffer): Promise<Buffer> {
  return bytes.length < BLOCKING_BYTES ? deflateRawSync(bytes) : promisify(deflateRaw)(bytes, { level: 1 });
}

async function decompress(bytes: Buffer): Promise<Buffer> {
  return bytes.length < OFFLOAD_FROM_BYTES ? inflateRawSync(bytes) : promisify(inflateRaw)(bytes);
}
