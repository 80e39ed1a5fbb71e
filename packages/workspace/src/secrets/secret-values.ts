import { type Fields, InvalidInputError, MissingInputError } from '@stepwell/model';
import { findRecord, notFound, openRecord } from '../records/read.ts';
import type { Scope } from '../scope.ts';
import { assertHostAllowed } from './allowed-hosts.ts';
import { mainFieldOf } from './kinds.ts';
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
  const { vault, values } = secret.spec;
  if (!vault) {
    if (!values) throw new MissingInputError(`The secret "${secret.name}" has no values yet`);
    return values;
  }
  const tokenSecret = await referencedSecret(scope, vault.token);
  if (tokenSecret.spec.vault) throw new InvalidInputError(`The Vault token "${vault.token}" cannot itself be in Vault`);
  const limit = { name: tokenSecret.name, allowedHosts: tokenSecret.spec.allowedHosts };
  assertHostAllowed(new URL(vault.url).hostname, limit);
  const token = await mainValueOf(scope, tokenSecret);
  const { secretProviders } = scope.workspace;
  return secretProviders.readVault({ ...vault, token }, scope.workspace.networkPolicy([limit]));
}

/** The token, password or key, with no check of rights. */
export async function mainValueOf(scope: Reader, secret: Secret): Promise<string> {
  const values = await valuesOf(scope, secret);
  const value = values[mainFieldOf(secret.spec.kind, values) ?? ''];
  if (typeof value === 'string') return value;
  throw new InvalidInputError(
    `The secret "${secret.name}" is a ${secret.spec.kind}, and a token or password is needed`,
  );
}
