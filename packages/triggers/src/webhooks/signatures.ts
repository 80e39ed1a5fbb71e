import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import { parseDuration } from '@stepwell/model';
import { CallRefusedError, type WebhookCall } from './call.ts';
import type { Auth } from './webhook-spec.ts';

export type SignedAuth = Exclude<Auth, { type: 'key' | 'basic' | 'token' | 'none' }>;
type Signed = Pick<WebhookCall, 'headers' | 'body'>;

/** What a scheme reads from a call: the signatures that it offers, and how the right one is made. */
interface Claim {
  offered: string[];
  /** What is signed before the body. */
  preamble?: string;
  /** Unix seconds. */
  timestamp?: string;
  key?: Buffer;
  algorithm?: string;
  encoding?: 'hex' | 'base64' | 'base64url';
}

/** In constant time. The hashes hide the length too. */
export function isSame(given: string, expected: string): boolean {
  const digest = (text: string) => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(expected));
}

/** A secret from a file often has a line end or a byte-order mark, which the sender's copy may have or lack. */
export function spellingsOf(secret: string): string[] {
  return [...new Set([secret, secret.trim() || secret])];
}

/** Throws unless the call comes from somebody who knows `secret`. */
export function verifySignature(auth: SignedAuth, secret: string, call: Signed, now = Date.now()): void {
  // GitLab sends its secret token as it is. With a signing token it follows Standard Webhooks.
  if (auth.type === 'gitlab' && !(call.headers['webhook-signature'] && secret.trim().startsWith('whsec_'))) {
    if (spellingsOf(secret).some((token) => isSame(required(call, 'X-Gitlab-Token'), token))) return;
    throw new CallRefusedError(401, 'The X-Gitlab-Token header does not match the secret');
  }
  const {
    offered,
    preamble = '',
    timestamp,
    key,
    algorithm = 'sha256',
    encoding = 'hex',
  } = claimOf(auth, secret, call);
  const isSignedWith = (candidate: Buffer | string) => {
    const expected = createHmac(algorithm, candidate).update(preamble).update(call.body).digest(encoding);
    return offered.some((signature) => isSame(encoding === 'hex' ? signature.toLowerCase() : signature, expected));
  };
  if (!(key ? [key] : spellingsOf(secret)).some(isSignedWith))
    throw new CallRefusedError(401, 'The signature does not match the body and the secret');

  if (timestamp === undefined || !('tolerance' in auth)) return;
  if (/^\d+$/.test(timestamp) && Math.abs(now - Number(timestamp) * 1000) <= parseDuration(auth.tolerance)) return;
  throw new CallRefusedError(401, `The signed time is not within ${auth.tolerance} of the server's clock`);
}

function claimOf(auth: SignedAuth, secret: string, call: Signed): Claim {
  switch (auth.type) {
    case 'github':
      return { offered: following('sha256=', [required(call, 'X-Hub-Signature-256')]) };
    case 'slack': {
      const offered = following('v0=', [required(call, 'X-Slack-Signature')]);
      const timestamp = required(call, 'X-Slack-Request-Timestamp');
      return { offered, timestamp, preamble: `v0:${timestamp}:` };
    }
    case 'stripe': {
      const parts = required(call, 'Stripe-Signature').split(',');
      const [timestamp = ''] = following('t=', parts);
      return { offered: following('v1=', parts), timestamp, preamble: `${timestamp}.` };
    }
    case 'gitlab':
    case 'standard': {
      const header = (part: string) => call.headers[`svix-${part}`] ?? required(call, `webhook-${part}`);
      const offered = following('v1,', header('signature').split(' '));
      const timestamp = header('timestamp');
      return { offered, timestamp, preamble: `${header('id')}.${timestamp}.`, key: keyOf(secret), encoding: 'base64' };
    }
    case 'hmac': {
      const { header, prefix, timestampHeader, separator, algorithm, encoding } = auth;
      const offered = following(prefix, [required(call, header)]);
      const timestamp = timestampHeader && required(call, timestampHeader);
      return { offered, timestamp, preamble: timestamp && timestamp + separator, algorithm, encoding };
    }
  }
}

/** Node skips what is not base64, which could leave a key that anybody can sign with. */
function keyOf(secret: string): Buffer {
  const encoded = secret.trim().replace(/^whsec_/, '');
  if (/^[\w+/-]{2,}={0,2}$/.test(encoded)) return Buffer.from(encoded, 'base64');
  throw new CallRefusedError(401, "The webhook's secret is not whsec_ followed by base64, so nothing can match it");
}

function following(prefix: string, parts: string[]): string[] {
  return parts
    .map((part) => part.trim())
    .filter((part) => part.startsWith(prefix))
    .map((part) => part.slice(prefix.length));
}

function required({ headers }: Signed, name: string): string {
  const value = headers[name.toLowerCase()];
  if (typeof value === 'string' && value !== '') return value;
  throw new CallRefusedError(401, `The ${name} header is missing`);
}
