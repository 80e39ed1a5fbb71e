import { randomBytes } from 'node:crypto';
import type { Keys } from './key-ring.ts';

const KEY_BYTES = 32;

/** Reads `NUMBER:BASE64` entries, apart by lines or commas. A lone key without a number is key 1; hex is taken too. */
export function parseKeys(text: string, origin: string): Keys {
  const entries = text
    .replace(/#.*$/gm, '')
    .split(/[\s,]+/)
    .filter(Boolean);
  const keys: Keys = new Map();
  for (const entry of entries) {
    const [, number = '1', encoded = ''] = /^(?:(\d{1,4}):)?(.*)$/.exec(entry) ?? [];
    const key = Buffer.from(encoded, /^[0-9a-f]{64}$/i.test(encoded) ? 'hex' : 'base64');
    if (key.length !== KEY_BYTES || keys.has(Number(number))) {
      throw new Error(
        `${origin} must hold keys as NUMBER:BASE64, each of ${KEY_BYTES} bytes and with a number of its own. ` +
          'Make one with: openssl rand -base64 32',
      );
    }
    keys.set(Number(number), key);
  }
  if (keys.size === 0) throw new Error(`${origin} holds no key`);
  return keys;
}

export function newKeyEntry(number: number): string {
  return `${number}:${randomBytes(KEY_BYTES).toString('base64')}`;
}
