import { isIP } from 'node:net';

const NAMES = { localhost: ['127.0.0.1'], 'app.test': ['127.0.0.1'], 'database.test': ['127.0.0.1'] };

/** Stands in for `node:dns/promises`, so that no test asks a real resolver. `silent.test` never gets an answer. */
export async function lookup(host) {
  if (host === 'silent.test') return new Promise(() => {});
  const addresses = isIP(host) ? [host] : NAMES[host];
  if (!addresses) throw Object.assign(new Error(`getaddrinfo ENOTFOUND ${host}`), { code: 'ENOTFOUND' });
  return addresses.map((address) => ({ address, family: isIP(address) }));
}
