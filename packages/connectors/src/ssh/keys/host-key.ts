import { createHash } from 'node:crypto';
import { type Endpoint, InvalidInputError, type NetworkPolicy, TaskError } from '@stepwell/model';
import { linesOf } from '../../fields/pasted-text.ts';
import { decodeFields } from './wire-format.ts';

export interface HostKey {
  /** Unknown where only a fingerprint was given. */
  type?: string;
  fingerprint: string;
}

/** A host has a key of each of several types and shows one, so a trusted key may be among those that it did not show. */
export class HostKeyError extends TaskError {
  readonly trusted: HostKey[];

  constructor(message: string, code: string, trusted: HostKey[]) {
    super(message, { code });
    this.trusted = trusted;
  }
}

export function describeHostKey(blob: Buffer): Required<HostKey> {
  const digest = createHash('sha256').update(blob).digest('base64');
  return { type: String(decodeFields(blob)[0]), fingerprint: `SHA256:${digest.replace(/=+$/, '')}` };
}

/** Reads lines of a known_hosts or .pub file and SHA256 fingerprints. Host names in them are not looked at. */
export function parseHostKeys(given: string | string[], field: string): HostKey[] {
  const trusted: HostKey[] = [];
  const revoked = new Set<string>();
  const lines = [given].flat().flatMap(linesOf);
  for (const [index, line] of lines.map((text) => text.trim()).entries()) {
    if (line === '' || line.startsWith('#')) continue;
    const keys = line.startsWith('@cert-authority') ? [] : keysIn(line);
    if (keys.length === 0) throw new InvalidInputError(`${field}, line ${index + 1}: ${problemWith(line)}`);
    if (line.startsWith('@revoked')) for (const key of keys) revoked.add(key.fingerprint);
    else trusted.push(...keys);
  }
  const usable = trusted.filter((key) => !revoked.has(key.fingerprint));
  if (usable.length === 0) {
    throw new InvalidInputError(`${field} holds no key to trust. Leave it out to trust the host on first use`);
  }
  return usable;
}

/** Throws unless the key that a host showed is a pinned one or, with none pinned, the one that it showed first. */
export async function assertTrusted(
  blob: Buffer,
  { host, port }: Endpoint,
  pinned: HostKey[] | undefined,
  network: NetworkPolicy,
): Promise<void> {
  const shown = describeHostKey(blob);
  const name = `${host}:${port}`;
  const remembered = () => network.rememberHostKey({ host, port }, `${shown.type} ${blob.toString('base64')}`);
  const trusted = pinned ?? parseHostKeys(await remembered(), `The known_host record ${name}`);
  if (trusted.some((key) => key.fingerprint === shown.fingerprint)) return;

  const showed = `It showed the ${shown.type} key ${shown.fingerprint}`;
  if (pinned) {
    throw new HostKeyError(`The host key of ${name} is not the one in hostKey. ${showed}`, 'WRONG_HOST_KEY', trusted);
  }
  throw new HostKeyError(
    `The host key of ${name} has changed. ${showed}, not ${trusted[0]?.fingerprint}. Someone may be posing as the ` +
      `host. If you know why it changed, run: stepwell delete known_host ${name}`,
    'HOST_KEY_CHANGED',
    trusted,
  );
}

function keysIn(line: string): HostKey[] {
  const blobs = [...line.matchAll(/(?<![^\s"'])AAAA[A-Za-z\d+/]+=*/g)].map(([text]) => Buffer.from(text, 'base64'));
  const keys = blobs.filter(isPublicKey).map(describeHostKey);
  if (keys.length > 0) return keys;
  const fingerprints = line.matchAll(/(?:SHA256:|^)([A-Za-z\d+/]{43})(?![A-Za-z\d+/])/gi);
  return [...fingerprints].map(([, digest]) => ({ fingerprint: `SHA256:${digest}` }));
}

function isPublicKey(blob: Buffer): boolean {
  const fields = decodeFields(blob);
  const isWhole = fields.reduce((total, field) => total + 4 + field.length, 0) === blob.length;
  return isWhole && fields.length > 1 && /^(ssh-(rsa|dss|ed25519)|ecdsa-sha2-nistp\d+)$/.test(String(fields[0]));
}

function problemWith(line: string): string {
  if (/^@cert-authority|-cert-v01@/.test(line)) return "certificates are not supported. Give the host's own key";
  if (line.includes('PRIVATE KEY')) return "this is a private key. Give the host's public key";
  if (/([\da-f]{2}:){15}/i.test(line)) return 'an MD5 fingerprint is too weak. Give the SHA256 one';
  return 'expected a line of a known_hosts or .pub file, or a SHA256 fingerprint. ssh-keyscan HOST prints such lines';
}
