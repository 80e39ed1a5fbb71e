import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js';

/** Randomness and signatures from an execution's secret key: the same on replay, and not to be guessed from outside. */
export class ExecutionKey {
  readonly #key: Uint8Array;
  /** How many blocks of random bytes have been used. A roll-over carries it. */
  blocksUsed: number;

  constructor(hex: string, blocksUsed = 0) {
    this.#key = hexToBytes(hex);
    this.blocksUsed = blocksUsed;
  }

  fill(bytes: Uint8Array): void {
    for (let offset = 0; offset < bytes.length; offset += 32) {
      bytes.set(this.#mac(`random:${this.blocksUsed++}`).subarray(0, bytes.length - offset), offset);
    }
  }

  sign(text: string): string {
    return bytesToHex(this.#mac(`sign:${text}`)).slice(0, 32);
  }

  #mac(text: string): Uint8Array {
    return hmac(sha256, this.#key, utf8ToBytes(text));
  }
}
