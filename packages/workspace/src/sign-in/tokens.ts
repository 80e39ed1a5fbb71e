import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { ConflictError } from '@stepwell/model';
import type { StoredToken, Tables } from '@stepwell/store';

export interface TokenRequest {
  userId: string;
  kind: StoredToken['kind'];
  name: string;
  /** Null: it does not expire. */
  lifetime: number | null;
  madeWith?: string;
  /** Default: a new random one. */
  token?: string;
}

/** A token is long and random, so a quick hash is enough. */
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

/** The only time that the token itself is seen. */
export async function issueToken(tables: Tables, { token = newToken(), ...request }: TokenRequest) {
  await assertNotWithdrawn(tables, request.userId);
  const createdAt = Date.now();
  const expiresAt = request.lifetime === null ? null : createdAt + request.lifetime;
  const stored = { ...request, id: randomUUID(), hash: hashToken(token), createdAt, expiresAt };
  await tables.tokens.add(stored);
  return { token, ...presentToken(stored) };
}

export function presentToken({ id, kind, name, createdAt, expiresAt }: StoredToken) {
  const time = (milliseconds: number | null) => (milliseconds === null ? null : new Date(milliseconds).toISOString());
  return { id, kind, name, createdAt: time(createdAt), expiresAt: time(expiresAt) };
}

export function isExpired({ expiresAt }: StoredToken): boolean {
  return expiresAt !== null && expiresAt <= Date.now();
}

/** A withdrawal ends all of a user's tokens, under the same lock, so none can slip in beside it. */
async function assertNotWithdrawn({ externalIdentities, lock }: Tables, userId: string): Promise<void> {
  if (!(await externalIdentities.ofUser(userId))) return;
  await lock('records');
  if ((await externalIdentities.ofUser(userId))?.confirmedAt === null)
    throw new ConflictError('The user has to sign in through their identity provider first');
}

function newToken(): string {
  // The prefix lets secret scanners recognise one.
  return `swt_${randomBytes(32).toString('base64url')}`;
}
