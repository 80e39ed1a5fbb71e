import { HttpClient, readBytes } from '@stepwell/connectors';
import { type Fields, valueAt } from '@stepwell/model';
import type { Workspace } from '@stepwell/workspace';
import type { Configuration, CustomFetch, ServerMetadata, TokenEndpointResponse } from 'openid-client';
import { isSafeEndpoint, type OidcSpec, type Person } from '../provider-spec.ts';
import type { Contact } from '../providers.ts';

const LARGEST_REPLY = 1024 * 1024;

/** What ties a provider's answer to the request that this browser made. */
export interface Challenge {
  state: string;
  nonce: string;
  verifier: string;
  redirectUri: string;
}

export function signInUrlOf({ publicUrl }: Workspace, providerName: string): string {
  return `${publicUrl}/api/v1/sign-in/${encodeURIComponent(providerName)}`;
}

/** From the settings, and never from a request's Host header. */
export function redirectUriOf(workspace: Workspace, providerName: string): string {
  return `${signInUrlOf(workspace, providerName)}/callback`;
}

export async function discover(spec: OidcSpec, contact: Contact): Promise<ServerMetadata> {
  const client = await import('openid-client');
  const options = { [client.customFetch]: fetchFor(spec, contact), execute: [client.allowInsecureRequests] };
  const { supportsPKCE: _, ...metadata } = (
    await client.discovery(new URL(spec.issuer), spec.clientId, undefined, undefined, options)
  ).serverMetadata();
  return metadata;
}

/** Stepwell as the client of one provider, for one sign-in or check. */
export class RelyingParty {
  readonly #client: typeof import('openid-client');
  readonly #config: Configuration;
  readonly #spec: OidcSpec;

  static async create(spec: OidcSpec, contact: Contact, metadata: ServerMetadata): Promise<RelyingParty> {
    return new RelyingParty(await import('openid-client'), spec, contact, metadata);
  }

  private constructor(
    client: typeof import('openid-client'),
    spec: OidcSpec,
    contact: Contact,
    metadata: ServerMetadata,
  ) {
    const withSecret = spec.clientAuthentication === 'post' ? client.ClientSecretPost : client.ClientSecretBasic;
    const authentication = contact.secret === undefined ? client.None() : withSecret(contact.secret);
    this.#client = client;
    this.#spec = spec;
    this.#config = new client.Configuration(metadata, spec.clientId, undefined, authentication);
    this.#config[client.customFetch] = fetchFor(spec, contact);
    // `assertSafe` takes the place of the library's rule, which has no exception for loopback.
    client.allowInsecureRequests(this.#config);
    client.enableNonRepudiationChecks(this.#config);
  }

  async authorizationUrl({ state, nonce, verifier, redirectUri }: Challenge): Promise<URL> {
    const url = this.#client.buildAuthorizationUrl(this.#config, {
      state,
      nonce,
      redirect_uri: redirectUri,
      scope: [...new Set(['openid', ...this.#spec.scopes])].join(' '),
      code_challenge: await this.#client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
    });
    assertSafe(url);
    return url;
  }

  /** `answer` is the query with which the provider sent the browser back. */
  async redeem(answer: URLSearchParams, { state, nonce, verifier, redirectUri }: Challenge): Promise<Person> {
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier, idTokenExpected: true };
    const tokens = await this.#client
      .authorizationCodeGrant(this.#config, new URL(`${redirectUri}?${answer}`), checks)
      .catch(explain);
    const claims = tokens.claims();
    if (!claims) throw new Error('It gave no ID token');
    return this.#personOf(
      claims.sub,
      { ...(await this.#userInfo(tokens, claims.sub)), ...claims },
      tokens.refresh_token,
    );
  }

  /**
   * Asks again with a refresh token. Gives no `person` if the provider has ended it, and is not `conclusive` if the
   * answer leaves open which groups they are in.
   */
  async refresh(subject: string, refreshToken: string): Promise<{ person?: Person; isConclusive: boolean }> {
    const tokens = await this.#client
      .refreshTokenGrant(this.#config, refreshToken)
      .catch((error) => (error.error === 'invalid_grant' ? undefined : explain(error)));
    const fromToken = tokens?.claims();
    const sub = this.#subOf(subject);
    if (!tokens || (fromToken && fromToken.sub !== sub)) return { isConclusive: true };
    // The old refresh token may be spent by now, so the new one must not be lost to a failure here.
    const fromEndpoint = await this.#userInfo(tokens, sub).catch(() => undefined);
    const claims = { ...fromEndpoint, ...fromToken };
    return {
      person: this.#personOf(sub, claims, tokens.refresh_token ?? refreshToken),
      isConclusive: Boolean(fromToken && fromEndpoint) || claimOf(claims, this.#spec.groupsClaim) !== undefined,
    };
  }

  async #userInfo({ access_token }: TokenEndpointResponse, sub: string): Promise<Fields> {
    if (!this.#config.serverMetadata().userinfo_endpoint) return {};
    return this.#client.fetchUserInfo(this.#config, access_token, sub).catch(explain);
  }

  #personOf(sub: string, claims: Fields, renewal: string | undefined): Person {
    const { issuer, nameClaim, groupsClaim } = this.#spec;
    const isUnverified = String(claims.email_verified) === 'false';
    const textOf = (claim: string) => {
      const value = claimOf(claims, claim);
      return typeof value === 'string' && !(claim === 'email' && isUnverified) ? value : undefined;
    };
    const groups = [claimOf(claims, groupsClaim)].flat().filter((group) => typeof group === 'string');
    // A `sub` is unique only at its issuer, and a record's issuer can be edited.
    const subject = `${issuer}#${sub}`;
    return { subject, name: textOf(nameClaim), displayName: textOf('name'), email: textOf('email'), groups, renewal };
  }

  #subOf(subject: string): string {
    return subject.slice(this.#spec.issuer.length + 1);
  }
}

/** The name of a claim may be a URL, with dots of its own. */
function claimOf(claims: Fields, name: string): unknown {
  return Object.hasOwn(claims, name) ? claims[name] : valueAt(claims, name);
}

/** The library's message for an OAuth error does not say which it was. */
function explain(error: Error & { error?: string; error_description?: string; status?: number }): never {
  if (!error.error && !error.status) throw error;
  throw new Error(
    `It answered ${error.error ?? `with status ${error.status}`}: ${error.error_description ?? error.message}`,
  );
}

function assertSafe(url: URL): void {
  if (!isSafeEndpoint(url)) throw new Error(`It names the endpoint ${url.origin}, which is not HTTPS`);
}

/** Requests obey the address rule and the proxy variables as a task's do, and follow no redirect. */
function fetchFor({ ca }: OidcSpec, { network, signal }: Contact): CustomFetch {
  return async (address, { method, headers, body }) => {
    const url = new URL(address);
    assertSafe(url);
    // Only requests to the token endpoint carry the client secret.
    if (method === 'POST') network.assertHostAllowed(url.hostname);
    const http = new HttpClient();
    try {
      const request = { url, method, headers, body: body?.toString(), tls: { ca, verify: true } };
      const reply = await http.send(request, { network, signal, addSecret() {} });
      const content = await readBytes(reply.body, LARGEST_REPLY);
      return new Response(content.length > 0 ? new Uint8Array(content) : null, reply);
    } finally {
      http.close();
    }
  };
}
