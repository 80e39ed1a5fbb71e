import type { Fields } from '@stepwell/model';
import type { StoredRecord, StoredToken } from '@stepwell/store';
import { type Actor, SYSTEM } from '../access/actor.ts';
import { Rights } from '../access/rights.ts';
import { type AuditSubject, audit } from '../audit.ts';
import { foldName } from '../records/names.ts';
import { findRecord } from '../records/read.ts';
import type { Workspace } from '../workspace.ts';
import { verifyPassword } from './passwords.ts';
import { SignInThrottle } from './throttle.ts';
import { hashToken, isExpired, issueToken } from './tokens.ts';

export const SESSION_LIFETIME = 7 * 86_400_000;

/** The caller has not shown who they are. */
export class NotSignedInError extends Error {
  override name = 'NotSignedInError';
}

export interface Caller {
  actor: Actor;
  token: StoredToken;
}

const ANONYMOUS: Actor = { ...SYSTEM, type: 'anonymous', id: 'anonymous', name: 'anonymous', rights: new Rights([]) };

/** Turns passwords and tokens into actors. */
export class SignIn {
  readonly #workspace: Workspace;
  readonly throttle = new SignInThrottle();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** `kinds` are those that count where the token was found: a session's is good only as a cookie. */
  async authenticate(text: string, kinds: StoredToken['kind'][] = ['api', 'initial']): Promise<Caller> {
    const { store, directory } = this.#workspace;
    const token = await store.read.tokens.byHash(hashToken(text));
    const user = token && kinds.includes(token.kind) ? await store.read.records.byId(token.userId) : undefined;
    if (!token || !user || user.deletedAt)
      throw new NotSignedInError('The token is not valid. It may have been revoked');
    if (isExpired(token)) throw new NotSignedInError('The token has expired. Sign in again, or make a new one');
    if (!user.spec.enabled) throw new NotSignedInError(`The user "${user.name}" is disabled`);
    return { actor: await directory.identity(user), token };
  }

  /** Starts a session. `address` is the caller's, for throttling and the audit log. */
  async withPassword(typed: string, password: string, address: string) {
    const name = typed.trim();
    const succeeded = this.throttle.admit(foldName(name.slice(0, 255)), address);
    // Phones capitalise the first letter.
    const known = (await this.#userNamed(name)) ?? (await this.#userNamed(foldName(name)));
    const isRight = await verifyPassword(password, known?.derived.passwordHash);
    const user = isRight ? known : await this.#checkElsewhere(name, password, known);
    if (!user?.spec.enabled) {
      // A name that is no user's may be a password in the wrong field.
      await this.noteFailure(known ?? { type: 'user', name: '(unknown)' }, { address });
      throw new NotSignedInError('Wrong name or password');
    }
    succeeded();
    return this.startSession(user, { address, method: isRight ? 'password' : 'directory' });
  }

  async noteFailure(subject: AuditSubject, detail: Fields): Promise<void> {
    await this.#workspace.write(ANONYMOUS, (scope) => audit(scope, 'sign-in-failed', subject, detail));
  }

  /** Only by name: an id would be a second key for the throttle. */
  async #userNamed(name: string): Promise<StoredRecord | undefined> {
    const found = await findRecord(this.#workspace.store.read, 'user', name);
    return found?.name === name.normalize('NFC') ? found : undefined;
  }

  /** What was meant as a local user's password is sent nowhere. */
  async #checkElsewhere(name: string, password: string, known?: StoredRecord): Promise<StoredRecord | undefined> {
    const { store, features } = this.#workspace;
    if (known && !(await store.read.externalIdentities.ofUser(known.id))) return undefined;
    for (const feature of features) {
      const user = await feature.checkPassword?.(this.#workspace, name, password);
      if (user) return user;
    }
    return undefined;
  }

  /** Starts a session with a token: a one-time link's, which is then spent, or an API token. */
  async withToken(text: string, address: string) {
    const { token } = await this.authenticate(text, ['link', 'api', 'initial']);
    const { store } = this.#workspace;
    if (token.kind === 'link' && !(await store.transaction((tables) => tables.tokens.remove(token.id)))) {
      throw new NotSignedInError('The link has been used already. Sign in with a password or a token');
    }
    const user = (await store.read.records.byId(token.userId)) as StoredRecord;
    if (token.kind === 'link') return this.startSession(user, { address, method: 'link' });
    return this.startSession(user, { address, method: 'token' }, token);
  }

  /** A session does not outlast the token that it was started with. */
  async startSession(user: StoredRecord, detail: { address: string; method: string }, token?: StoredToken) {
    const actor = await this.#workspace.directory.identity(user);
    return this.#workspace.write(actor, async (scope) => {
      await audit(scope, 'sign-in', user, detail);
      const lifetime = Math.min(SESSION_LIFETIME, (token?.expiresAt ?? Infinity) - Date.now());
      const session = {
        userId: user.id,
        kind: 'session',
        name: detail.address,
        lifetime,
        madeWith: token?.id,
      } as const;
      return { actor, ...(await issueToken(scope.tables, session)) };
    });
  }

  async signOut({ actor, token }: Caller): Promise<void> {
    await this.#workspace.write(actor, async (scope) => {
      await scope.tables.tokens.remove(token.id);
      await audit(scope, 'sign-out', actor, { token: token.id });
    });
  }
}
