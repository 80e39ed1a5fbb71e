import { formatBytes } from '@stepwell/model';

const LONGEST_LINE_BYTES = 64 * 1024;
export const MOST_LOGGED_LINES = 10_000;
const NEWLINE = 0x0a;

/** Turns chunks into whole lines. It never cuts one, since that could cut a secret in two and so unmask it. */
export class LineLogger {
  readonly #log: (line: string) => void;
  readonly #alreadyLogged: number;
  #lines = 0;
  #parts: Buffer[] = [];
  #length = 0;

  /** The first `alreadyLogged` lines are passed over. */
  constructor(log: (line: string) => void, alreadyLogged = 0) {
    this.#log = log;
    this.#alreadyLogged = alreadyLogged;
  }

  get logged(): number {
    return Math.max(this.#lines, this.#alreadyLogged);
  }

  write(chunk: Buffer): void {
    for (let start = 0; start < chunk.length && this.#lines <= MOST_LOGGED_LINES; ) {
      const newline = chunk.indexOf(NEWLINE, start);
      const part = chunk.subarray(start, newline === -1 ? undefined : newline);
      this.#length += part.length;
      if (this.#length <= LONGEST_LINE_BYTES) this.#parts.push(part);
      if (newline === -1) return;
      this.#endLine();
      start = newline + 1;
    }
  }

  end(): void {
    if (this.#length > 0) this.#endLine();
  }

  #endLine(): void {
    if (++this.#lines > this.#alreadyLogged) this.#log(this.#text());
    this.#parts = [];
    this.#length = 0;
  }

  #text(): string {
    if (this.#lines > MOST_LOGGED_LINES) return `[Lines after the first ${MOST_LOGGED_LINES} are only in the output]`;
    if (this.#length > LONGEST_LINE_BYTES) return `[A line of ${formatBytes(this.#length)} is only in the output]`;
    return Buffer.concat(this.#parts).toString().replace(/\r$/, '');
  }
}
