import { type Fields, InvalidInputError, MissingInputError } from '@stepwell/model';
import { findRecord, notFound, openRecord } from '../records/read.ts';
import type { Scope } from '../scope.ts';
import { assertHostAllowed } from './allowed-hosts.ts';
import { cleanValues, mainFieldOf } from './kinds.ts';
import type { Secret } from './secret-spec.ts';

type Reader = Pick<Scope, 'tables' | 'workspace'>;

/** A secret that another record names. The right to use it was checked when that record was saved. */
export async function referencedSecret(scope: Reader, name: string): Promise<Secret> {
  const stored = await findRecord(scope.tables, 'secret', name);
  if (!stored) throw notFound('secret', name);
  return openRecord(scope, stored);
}

/** A secret's values, from here or from Vault, with no check of rights. */
export async function valuesOf(scope: Reader, secret: Secret): Promise<Fields> {
  const { kind, vault, values } = secret.spec;
  if (!vault) {
    if (!values)
      throw new MissingInputError(`The secret "${secret.name}" has no values yet. Update it, and give them as values`);
    return values;
  }
  const tokenSecret = await referencedSecret(scope, vault.token);
  if (tokenSecret.spec.vault) throw new InvalidInputError(`The Vault token "${vault.token}" cannot itself be in Vault`);
  const limit = { name: tokenSecret.name, allowedHosts: tokenSecret.spec.allowedHosts };
  assertHostAllowed(new URL(vault.url).hostname, limit);
  const { value: token } = await credentialOf(scope, tokenSecret);
  const { secretProviders } = scope.workspace;
  const entry = await secretProviders.readVault({ ...vault, token }, scope.workspace.networkPolicy([limit]));
  // The right to use another account is checked when a secret is saved, and an entry can change after that.
  if (kind === 'cloudAccount' && entry.via !== undefined) {
    throw new InvalidInputError(
      `The cloud account "${secret.name}" cannot take via from Vault. Store an account that has via in Stepwell`,
    );
  }
  return cleanValues(kind, entry);
}

export interface Credential {
  /** The token, password or key. */
  value: string;
  username?: string;
}

/** With no check of rights. */
export async function credentialOf(scope: Reader, secret: Secret): Promise<Credential> {
  const values = await valuesOf(scope, secret);
  const field = mainFieldOf(secret.spec.kind, values);
  if (field === undefined) {
    throw new InvalidInputError(
      `The secret "${secret.name}" is a ${secret.spec.kind}, and a token or password is needed`,
    );
  }
  const { [field]: value, username } = values;
  if (typeof value !== 'string' || value === '')
    throw new InvalidInputError(`The secret "${secret.name}" has no text in its field "${field}"`);
  return { value, username: username === undefined ? undefined : String(username) };
}
