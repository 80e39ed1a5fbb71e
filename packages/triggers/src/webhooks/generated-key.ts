import { createHash, randomBytes } from 'node:crypto';

/** A key is long and random, so a quick hash is enough. */
export function hashKey(key: string): string {
  return createHash('sha256').update(key).digest('hex');
}

export function generateKey(): { key: string; keyHash: string } {
  // The prefix lets secret scanners recognise one.
  const key = `swk_${randomBytes(32).toString('base64url')}`;
  return { key, keyHash: hashKey(key) };
}
