import { randomBytes } from 'node:crypto';
import { ResourceNotFoundError } from '@stepwell/model';
import { NotSignedInError, SYSTEM, type Workspace } from '@stepwell/workspace';
import type { ServerMetadata } from 'openid-client';
import { admit } from '../accounts.ts';
import type { OidcSpec, Provider } from '../provider-spec.ts';
import { contacting, enabledProviders, labelOf, unavailable } from '../providers.ts';
import { type Challenge, discover, RelyingParty, redirectUriOf, signInUrlOf } from './relying-party.ts';

export const ATTEMPT_LIFETIME = 10 * 60_000;
const METADATA_LIFETIME = 60_000;

interface Attempt extends Challenge {
  returnTo: string;
  expiresAt: number;
}

/** What a sign-in page offers. */
export async function signInChoices(workspace: Workspace): Promise<{ name: string; label: string; url: string }[]> {
  return (await enabledProviders(workspace))
    .filter(({ spec }) => spec.oidc)
    .map((provider) => ({ name: provider.name, label: labelOf(provider), url: signInUrlOf(workspace, provider.name) }));
}

/**
 * The authorization code flow. What it must remember meanwhile is encrypted into a ticket for the browser to keep, so
 * a stranger can make it store nothing, and any server can finish what another began.
 */
export class CodeFlow {
  readonly #workspace: Workspace;
  /** By provider. Anybody can begin a sign-in, and that must not become a request to the provider each time. */
  readonly #metadata = new Map<string, { version: number; expiresAt: number; metadata: ServerMetadata }>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  async begin(
    name: string,
    returnTo: string,
    address: string,
  ): Promise<{ url: string; state: string; ticket: string }> {
    const { keys, signIn } = this.#workspace;
    const { provider, oidc } = await this.#find(name);
    const random = () => randomBytes(32).toString('base64url');
    const attempt: Attempt = {
      state: random(),
      nonce: random(),
      verifier: random(),
      returnTo: localPath(returnTo),
      redirectUri: redirectUriOf(this.#workspace, provider.name),
      expiresAt: Date.now() + ATTEMPT_LIFETIME,
    };
    const succeeded = signIn.throttle.admit(attempt.state, address);
    const url = await this.#ask(provider, oidc, (party) => party.authorizationUrl(attempt));
    succeeded();
    return { url: url.href, state: attempt.state, ticket: keys.sealJson(attempt, contextOf(provider)) };
  }

  /** Starts a session. `answer` is the query that the browser came back with, and `ticket` what it kept for that state. */
  async finish(name: string, answer: URLSearchParams, ticket: string | undefined, address: string) {
    const workspace = this.#workspace;
    const { provider, oidc } = await this.#find(name);
    const attempt = this.#open(provider, ticket);
    if (!attempt || attempt.state !== answer.get('state') || attempt.expiresAt < Date.now())
      throw new NotSignedInError('This sign-in did not begin in this browser, or has taken too long');
    const succeeded = workspace.signIn.throttle.admit(attempt.state, address);
    const refuse = async (reason: string, person?: string) => {
      await workspace.signIn.noteFailure(provider, { address, person, reason });
      return new NotSignedInError(reason);
    };
    const code = answer.get('error')?.match(/^\w{0,50}/)?.[0];
    if (code !== undefined) throw await refuse(`${labelOf(provider)} did not sign you in (${code})`);

    const person = await this.#ask(provider, oidc, (party) => party.redeem(answer, attempt));
    const { user, refusal } = await workspace.write(SYSTEM, (scope) => admit(scope, provider, person));
    if (!user) throw await refuse(refusal, person.name?.slice(0, 255));
    succeeded();
    const { token } = await workspace.signIn.startSession(user, { address, method: 'oidc' });
    return { token, location: `${workspace.publicUrl}${attempt.returnTo}` };
  }

  async #find(name: string) {
    const provider = (await enabledProviders(this.#workspace)).find((candidate) => candidate.name === name);
    if (!provider?.spec.oidc) throw new ResourceNotFoundError('There is no such way to sign in');
    return { provider, oidc: provider.spec.oidc };
  }

  #open(provider: Provider, ticket = ''): Attempt | undefined {
    try {
      return this.#workspace.keys.openJson<Attempt>(ticket, contextOf(provider));
    } catch {
      return undefined;
    }
  }

  #ask<Result>(provider: Provider, oidc: OidcSpec, work: (party: RelyingParty) => Promise<Result>): Promise<Result> {
    const { id, version } = provider;
    return contacting(this.#workspace, provider, async (contact) => {
      let known = this.#metadata.get(id);
      if (known?.version !== version || known.expiresAt < Date.now()) {
        known = { version, expiresAt: Date.now() + METADATA_LIFETIME, metadata: await discover(oidc, contact) };
        this.#metadata.set(id, known);
      }
      return work(await RelyingParty.create(oidc, contact, known.metadata));
    }).catch((error) => Promise.reject(unavailable(this.#workspace, provider, error)));
  }
}

/** A ticket opens only for the provider that it was made for, so one provider's code never goes to another. */
function contextOf({ id, spec }: Provider): string {
  return `sign-in:${id}:${spec.oidc?.issuer}`;
}

/** A page of this server, or else its first. The length keeps the ticket within what a cookie holds. */
export function localPath(wanted: string): string {
  const base = 'http://stepwell.invalid';
  const url = wanted.startsWith('/') && URL.canParse(wanted, base) ? new URL(wanted, base) : undefined;
  const path = url?.origin === base ? `${url.pathname}${url.search}` : '/';
  return path.startsWith('//') || JSON.stringify(path).length > 1500 ? '/' : path;
}
