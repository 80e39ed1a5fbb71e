import { type NetworkPolicy, StepwellError, TaskError } from '@stepwell/model';
import { credentialOf, Masker, openRecord, referencedSecret, type Workspace } from '@stepwell/workspace';
import { PROVIDER, type Provider, type ProviderSpec } from './provider-spec.ts';

/** For all that one sign-in or check asks of a provider. */
const PATIENCE_MS = 15_000;

/** What a talk with a provider needs. */
export interface Contact {
  /** The client secret or the bind password. */
  secret: string | undefined;
  /** Its `assertHostAllowed` says where the secret may go. */
  network: NetworkPolicy;
  signal: AbortSignal;
}

/** By name. */
export async function enabledProviders(workspace: Workspace): Promise<Provider[]> {
  const stored = await workspace.store.read.records.list({ type: PROVIDER });
  return stored.map((record) => openRecord<ProviderSpec>({ workspace }, record)).filter(({ spec }) => spec.enabled);
}

export function secretNameOf({ oidc, ldap }: ProviderSpec): string | undefined {
  return oidc?.clientSecret ?? ldap?.bindSecret;
}

/** Whatever goes wrong becomes a TaskError that holds neither the provider's secret nor `confidential`. */
export async function contacting<Result>(
  workspace: Workspace,
  { spec }: Provider,
  work: (contact: Contact) => Promise<Result>,
  { confidential = '', stopping }: { confidential?: string; stopping?: AbortSignal } = {},
): Promise<Result> {
  const reader = { workspace, tables: workspace.store.read };
  const masker = new Masker();
  masker.add(confidential);
  const deadline = new AbortController();
  const giveUp = () => deadline.abort(new TaskError('It did not answer in time', { code: 'TIMEOUT', retryable: true }));
  const timer = setTimeout(giveUp, PATIENCE_MS);
  stopping?.addEventListener('abort', giveUp);
  try {
    const name = secretNameOf(spec);
    const stored = name === undefined ? undefined : await referencedSecret(reader, name);
    const secret = stored && (await credentialOf(reader, stored)).value;
    masker.add(secret ?? '');
    const network = workspace.networkPolicy(
      stored ? [{ name: stored.name, allowedHosts: stored.spec.allowedHosts }] : [],
    );
    return await work({ secret, network, signal: deadline.signal });
  } catch (error) {
    const cause = causeOf(error as Error);
    const { code = 'PROVIDER_FAILED', retryable = false } = cause instanceof TaskError ? cause : {};
    throw new TaskError(masker.text(cause.message), { code, retryable });
  } finally {
    clearTimeout(timer);
    stopping?.removeEventListener('abort', giveUp);
  }
}

/** The libraries wrap what names the cause in errors of their own. */
function causeOf(error: Error): Error {
  return error instanceof StepwellError || !(error.cause instanceof Error) ? error : causeOf(error.cause);
}

/** The details are for the log: whoever is signing in is still a stranger. */
export function unavailable({ logger }: Workspace, provider: Provider, error: unknown): TaskError {
  logger.warn({ provider: provider.name, reason: (error as Error).message }, 'An identity provider failed');
  const message = `Signing in through ${labelOf(provider)} failed. The server's log says why`;
  return new TaskError(message, { code: 'PROVIDER_FAILED' });
}

export function labelOf({ name, spec }: Provider): string {
  return spec.displayName || name;
}
