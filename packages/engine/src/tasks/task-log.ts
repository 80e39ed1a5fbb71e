import { LIMITS, LOG_FULL_MESSAGE, type LogLevel } from '@stepwell/model';
import type { ExecutionHead, NewLogLine } from '@stepwell/store';
import type { Workspace } from '@stepwell/workspace';

const FLUSH_MS = 100;
const LONGEST_LINE = 64 * 1024;

/** Collects an attempt's log lines, and writes them a few times a second. */
export class TaskLog {
  readonly #workspace: Workspace;
  readonly #execution: ExecutionHead;
  readonly #mask: (text: string) => string;
  #lines: NewLogLine[] = [];
  #count = 0;
  #bytes = 0;
  #timer?: NodeJS.Timeout;
  #flushed: Promise<void> = Promise.resolve();

  constructor(workspace: Workspace, execution: ExecutionHead, mask: (text: string) => string) {
    this.#workspace = workspace;
    this.#execution = execution;
    this.#mask = mask;
  }

  add(level: LogLevel, text: string): void {
    if (this.#isFull()) return;
    const message = this.#mask(String(text)).slice(0, LONGEST_LINE);
    this.#count++;
    this.#bytes += message.length;
    this.#lines.push({ time: Date.now(), level, message });
    if (this.#isFull()) this.#lines.push({ time: Date.now(), level: 'warn', message: LOG_FULL_MESSAGE });
    this.#timer ??= setTimeout(() => this.#flush(), FLUSH_MS);
  }

  /** Gives the lines that are not written yet, for the transaction that ends the attempt. */
  async close(): Promise<NewLogLine[]> {
    clearTimeout(this.#timer);
    this.#count = Infinity;
    await this.#flushed;
    return this.#lines.splice(0);
  }

  #flush(): void {
    this.#timer = undefined;
    this.#flushed = this.#flushed.then(async () => {
      const lines = this.#lines.splice(0);
      try {
        await this.#workspace.store.transaction((tables) => tables.logs.append(this.#execution, lines));
      } catch {
        // They go with the next lines, or with the attempt's end.
        this.#lines = lines.concat(this.#lines);
      }
    });
  }

  #isFull(): boolean {
    return this.#count >= LIMITS.logLines || this.#bytes >= LIMITS.logBytes;
  }
}
