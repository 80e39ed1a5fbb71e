import { StepwellError } from '@stepwell/model';
import { assertAllowed, type Credential, credentialOf, referencedSecret, type Workspace } from '@stepwell/workspace';
import { LRUCache } from 'lru-cache';
import { CallRefusedError, type WebhookCall } from './call.ts';
import { hashKey } from './generated-key.ts';
import { isSame, spellingsOf, verifySignature } from './signatures.ts';
import type { Auth, Webhook } from './webhook-spec.ts';

const CREDENTIAL_HEADER = /authorization|cookie|token|secret|passw(or)?d|signature|hmac|(api|auth|access)-?key|jwt/;

interface Expected {
  isKey(offered: string): boolean;
  username?: string;
}

/** Tells whether a call may come in. */
export class Authenticator {
  readonly #workspace: Workspace;
  /** Strangers' calls must not each become a request to Vault. */
  readonly #fromVault = new LRUCache<string, Promise<Credential>>({ max: 1000, ttl: 10_000 });

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** Throws, or gives the id of the calling user where the scheme knows one. */
  async check(webhook: Webhook, call: WebhookCall): Promise<string | undefined> {
    const { auth } = webhook.spec;
    const bearer = /^Bearer\s+(.+)$/i.exec(call.headers.authorization ?? '')?.[1];
    if (auth.type === 'token') return this.#checkToken(webhook, bearer);
    if (auth.type === 'key') await this.#checkKey(webhook, auth, [bearer, call.headers['x-api-key'], call.query.key]);
    else if (auth.type === 'basic') await this.#checkBasic(webhook, auth, call);
    else if (auth.type !== 'none') verifySignature(auth, (await this.#secret(auth.secret)).value, call);
    return undefined;
  }

  /** Never the session cookie, which a browser would send for any page that asks. */
  async #checkToken(webhook: Webhook, token: string | undefined): Promise<string> {
    if (!token) throw new CallRefusedError(401, 'Send a Stepwell token as: Authorization: Bearer TOKEN');
    const { actor } = await this.#workspace.signIn.authenticate(token);
    assertAllowed(actor, 'use', webhook);
    return actor.id;
  }

  async #checkKey(webhook: Webhook, { secret }: { secret?: string }, places: unknown[]): Promise<void> {
    const offered = places.filter((place) => typeof place === 'string');
    if (offered.length === 0)
      throw new CallRefusedError(401, 'Send the key as Authorization: Bearer KEY, as X-API-Key, or as ?key=');
    const { isKey } = await this.#expected(webhook, secret);
    if (!offered.some(isKey)) throw new CallRefusedError(401, 'The key is wrong');
  }

  async #checkBasic(webhook: Webhook, auth: Auth & { type: 'basic' }, { headers }: WebhookCall): Promise<void> {
    const refusal = (message: string) =>
      new CallRefusedError(401, message, { 'WWW-Authenticate': 'Basic realm="webhook", charset="UTF-8"' });
    const encoded = /^Basic\s+(.+)$/i.exec(headers.authorization ?? '')?.[1];
    if (!encoded) throw refusal('Send a name and a password by basic authentication');
    const [name = '', ...password] = Buffer.from(encoded, 'base64').toString().split(':');
    const { isKey, username } = await this.#expected(webhook, auth.secret);
    const matches = [isSame(name, auth.username ?? username ?? name), isKey(password.join(':'))];
    if (matches.includes(false)) throw refusal('The name or the password is wrong');
  }

  async #expected(webhook: Webhook, secret: string | undefined): Promise<Expected> {
    if (secret === undefined) return { isKey: (key) => isSame(hashKey(key), String(webhook.derived.keyHash)) };
    const { value, username } = await this.#secret(secret);
    return { isKey: (key) => spellingsOf(value).some((spelling) => isSame(key, spelling)), username };
  }

  async #secret(name: string): Promise<Credential> {
    const reader = { tables: this.#workspace.store.read, workspace: this.#workspace };
    try {
      const secret = await referencedSecret(reader, name);
      const key = `${secret.id}@${secret.version}`;
      const known = this.#fromVault.get(key);
      const reading = known ?? credentialOf(reader, secret);
      if (secret.spec.vault && !known) this.#fromVault.set(key, reading);
      return await reading;
    } catch (cause) {
      if (!(cause instanceof StepwellError)) throw cause;
      // The cause names the secret, which is not for a stranger to read.
      throw Object.assign(new CallRefusedError(503, "The webhook's secret cannot be read"), { cause });
    }
  }
}

/** A signature counts as a credential, since together with its body it can be sent again. */
export function withoutCredentials(auth: Auth, call: WebhookCall): WebhookCall {
  const isCredential = (name: string) => CREDENTIAL_HEADER.test(name) || (auth.type === 'hmac' && name === auth.header);
  const hide = (value: string) => (auth.type === 'key' ? value.replace(/([?&]key=)[^&#]*/g, '$1') : value);
  // A proxy or a browser repeats the URL in headers such as X-Original-URI and Referer.
  const headers = Object.entries(call.headers).flatMap(([name, value]) =>
    isCredential(name) ? [] : [[name, hide(value)]],
  );
  const query = Object.entries(call.query).filter(([name]) => auth.type !== 'key' || name !== 'key');
  return { ...call, headers: Object.fromEntries(headers), query: Object.fromEntries(query) };
}
