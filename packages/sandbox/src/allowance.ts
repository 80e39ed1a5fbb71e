const MOST_MB = 64;
const ITEM_BYTES = 16;

/**
 * Counts what users' expressions make while they run on the server's own thread. A watchdog is not enough: a list that
 * doubles reaches V8's limit within a second or two, and that ends the process.
 */
export class Allowance {
  #bytes = 0;

  spend<Value>(value: Value): Value {
    if (Array.isArray(value)) this.#bytes += value.length * ITEM_BYTES;
    if (typeof value === 'string' || value instanceof Uint8Array) this.#bytes += value.length;
    if (this.#bytes > MOST_MB * 1024 * 1024) throw new Error(`it makes more than ${MOST_MB} MB of texts and lists`);
    return value;
  }
}
