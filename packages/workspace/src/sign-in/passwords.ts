import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

// OWASP's scrypt setting for 32 MB of memory. Each hash records its own, so these can be raised.
const COST = { N: 2 ** 15, r: 8, p: 3 };

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const hash = await derive(password, salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt.toString('base64'), hash.toString('base64')].join('$');
}

/** Takes as long without a hash as with one, so that the time does not tell which users exist. */
export async function verifyPassword(password: string, stored: unknown): Promise<boolean> {
  const [, N, r, p, salt = '', hash] = typeof stored === 'string' ? stored.split('$') : [];
  const cost = hash ? { N: Number(N), r: Number(r), p: Number(p) } : COST;
  const derived = await derive(password, Buffer.from(salt, 'base64'), cost);
  return hash !== undefined && timingSafeEqual(derived, Buffer.from(hash, 'base64'));
}

function derive(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = { ...cost, maxmem: 256 * cost.N * cost.r };
    // One that was set from a file would otherwise end in a line break, which no form can send.
    const typed = password.replace(/\r?\n$/, '').normalize('NFKC');
    scrypt(typed, salt, 32, options, (error, key) => (error ? reject(error) : resolve(key)));
  });
}
