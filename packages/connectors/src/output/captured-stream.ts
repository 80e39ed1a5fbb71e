import { randomUUID } from 'node:crypto';
import { closeSync, createReadStream, openSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatBytes, LIMITS, type StoredFile, type TaskContext } from '@stepwell/model';
import { LineLogger } from './line-logger.ts';

const INLINE_BYTES = 4 * 1024 * 1024;
/** Control characters grow sixfold in JSON, and both streams together have to fit into one value. */
const INLINE_JSON_BYTES = 7 * 1024 * 1024;
const TAIL_BYTES = 64 * 1024;

export type StreamName = 'stdout' | 'stderr';

export interface CapturedText {
  text: string;
  file?: StoredFile;
  /** Why the whole is neither in `text` nor in `file`. */
  problem?: string;
}

/** Collects stdout or stderr and logs it line by line. What is too large for memory waits in a file with no name. */
export class CapturedStream {
  readonly #name: StreamName;
  readonly #context: TaskContext;
  readonly #logger: LineLogger;
  #chunks: Buffer[] = [];
  #tail: Buffer = Buffer.alloc(0);
  #spool: number | undefined;
  #spoolError: unknown;
  #size = 0;

  constructor(name: StreamName, context: TaskContext, alreadyLogged = 0) {
    this.#name = name;
    this.#context = context;
    this.#logger = new LineLogger((line) => context.log(name === 'stdout' ? 'info' : 'warn', line), alreadyLogged);
  }

  get size(): number {
    return this.#size;
  }

  get loggedLines(): number {
    return this.#logger.logged;
  }

  write(chunk: Buffer): void {
    if (chunk.length === 0) return;
    this.#logger.write(chunk);
    const room = LIMITS.fileBytes - this.#size;
    if (room > 0) this.#chunks.push(Buffer.from(chunk.subarray(0, room)));
    this.#size += chunk.length;
    this.#tail = Buffer.concat([this.#tail, chunk.subarray(-TAIL_BYTES)]).subarray(-TAIL_BYTES);
    if (this.#size > INLINE_BYTES) this.#spill();
  }

  async finish(): Promise<CapturedText> {
    this.#logger.end();
    if (this.#size <= INLINE_BYTES) {
      const text = Buffer.concat(this.#chunks).toString();
      if (Buffer.byteLength(JSON.stringify(text)) <= INLINE_JSON_BYTES) return { text };
    }
    const text = lastLines(this.#tail);
    try {
      return { text, file: await this.#store() };
    } catch (error) {
      this.#context.signal.throwIfAborted();
      return { text, problem: `its ${this.#name} could not be stored in a file: ${(error as Error).message}` };
    }
  }

  discard(): void {
    if (this.#spool !== undefined) closeSync(this.#spool);
    this.#spool = undefined;
  }

  async #store(): Promise<StoredFile> {
    this.#spill();
    if (this.#spoolError) throw this.#spoolError;
    if (this.#size > LIMITS.fileBytes) {
      const kept = `its file holds only the first ${formatBytes(LIMITS.fileBytes)}`;
      this.#context.log('warn', `${this.#name} is ${formatBytes(this.#size)} long, and ${kept}`);
    }
    // From here on the stream owns the descriptor.
    const content = createReadStream('', { fd: this.#spool, start: 0, signal: this.#context.signal });
    content.on('error', () => {});
    this.#spool = undefined;
    const { name, size, contentType } = await this.#context.files
      .write(content, { contentType: 'text/plain; charset=utf-8' })
      .finally(() => content.destroy());
    return { name, size, contentType };
  }

  #spill(): void {
    const chunks = this.#chunks.splice(0);
    if (this.#spoolError) return;
    try {
      this.#spool ??= openNamelessFile();
      for (const chunk of chunks) writeFileSync(this.#spool, chunk);
    } catch (error) {
      this.#spoolError = error;
    }
  }
}

function openNamelessFile(): number {
  const path = join(tmpdir(), `stepwell-output-${randomUUID()}`);
  const descriptor = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return descriptor;
}

/** Starts at a line's beginning, so that neither a character nor a secret is cut. */
function lastLines(tail: Buffer): string {
  const newline = tail.indexOf('\n');
  return newline === -1 ? '' : tail.subarray(newline + 1).toString();
}
