import { once } from 'node:events';
import type { Response } from 'express';

const KEEP_ALIVE_MS = 15_000;

/** Server-sent events on one reply. */
export class EventStream {
  readonly #response: Response;
  readonly #open: AbortSignal;
  #hasNews = false;
  #resume = () => {};

  /** It lasts until `open` aborts. */
  constructor(response: Response, open: AbortSignal) {
    this.#response = response;
    this.#open = open;
    // The second header keeps nginx from holding events back.
    response.status(200).set({ 'Content-Type': 'text/event-stream', 'X-Accel-Buffering': 'no' });
    response.write('retry: 1000\n\n');
    open.addEventListener('abort', this.wake);
  }

  get isOpen(): boolean {
    return !this.#open.aborted;
  }

  /** Waits while the reader is behind. */
  async send(event: string, data: unknown, id?: number): Promise<void> {
    const text = `${id === undefined ? '' : `id: ${id}\n`}event: ${event}\ndata: ${JSON.stringify(data)}\n\n`;
    if (this.isOpen && !this.#response.write(text))
      await once(this.#response, 'drain', { signal: this.#open }).catch(() => {});
  }

  readonly wake = (): void => {
    this.#hasNews = true;
    this.#resume();
  };

  /** Waits for `wake`, or until it is time to show that the connection is alive. */
  async idle(): Promise<void> {
    if (!this.#hasNews) {
      const timer = setTimeout(() => {
        this.#response.write(':\n\n');
        this.#resume();
      }, KEEP_ALIVE_MS);
      await new Promise<void>((resolve) => {
        this.#resume = resolve;
      });
      clearTimeout(timer);
    }
    this.#hasNews = false;
  }

  end(): void {
    this.#response.end();
  }
}
