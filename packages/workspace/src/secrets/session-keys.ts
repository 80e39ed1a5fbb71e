import { type AwsKeys, type Fields, InvalidInputError, parseDuration, parseInput } from '@stepwell/model';
import type { Scope } from '../scope.ts';
import { type AwsAccount, type CloudAccount, cloudAccountSchema } from './kinds.ts';
import type { Secret } from './secret-spec.ts';
import { referencedSecret, valuesOf } from './secret-values.ts';

export interface SessionOptions {
  /** Becomes part of the role session's name. */
  purpose?: string;
  duration?: string;
  region?: string;
  /** Another cloud account, whose session assumes this one's role. */
  via?: Secret;
}

export interface Session extends Fields {
  cloud: string;
  /** The variables that make the cloud's own tools work. */
  _env: Record<string, string>;
  /** Those of `_env` whose value must be written to a file, and the variable set to that file's path. */
  _envAsFiles: string[];
}

const LONGEST_CHAIN = 4;

/** What a cloud account gives in place of its stored values. No rights are checked. */
export async function sessionOf(scope: Scope, secret: Secret, options: SessionOptions = {}): Promise<Session> {
  const account = await accountOf(scope, secret);
  if (account.cloud === 'aws') return awsSession(scope, secret, account, options, 0);
  if (options.via) throw new InvalidInputError('via works only for AWS');
  if (account.cloud === 'gcp') {
    const _env = { GOOGLE_APPLICATION_CREDENTIALS: account.serviceAccount };
    return { ...account, _env, _envAsFiles: Object.keys(_env) };
  }
  const { tenantId, clientId, subscriptionId, clientSecret, clientCertificate } = account;
  const certificate = { AZURE_CERTIFICATE_PATH: clientCertificate, AZURE_CLIENT_CERTIFICATE_PATH: clientCertificate };
  const _env = defined({
    AZURE_TENANT_ID: tenantId,
    AZURE_CLIENT_ID: clientId,
    AZURE_SUBSCRIPTION_ID: subscriptionId,
    AZURE_CLIENT_SECRET: clientSecret,
    ...certificate,
  });
  return { ...account, _env, _envAsFiles: Object.keys(defined(certificate)) };
}

async function accountOf(scope: Scope, secret: Secret): Promise<CloudAccount> {
  if (secret.spec.kind !== 'cloudAccount') {
    throw new InvalidInputError(
      `The secret "${secret.name}" is a ${secret.spec.kind}; only a cloudAccount gives session keys`,
    );
  }
  return parseInput(
    cloudAccountSchema,
    await valuesOf(scope, secret),
    `The cloud account "${secret.name}" is not valid`,
  );
}

async function awsSession(scope: Scope, secret: Secret, account: AwsAccount, options: SessionOptions, depth: number) {
  const { roleArn, externalId } = account;
  const region = options.region ?? account.region;
  const durationSeconds = Math.round(parseDuration(options.duration ?? account.duration ?? '1h') / 1000);
  const sessionName = `stepwell-${options.purpose ?? scope.actor.name}`.replace(/[^\w+=,.@-]/g, '-').slice(0, 64);
  const { expiresAt, ...keys } = await scope.workspace.secretProviders.awsSession(
    {
      credentials: await signingKeys(scope, secret, account, options, depth),
      role: roleArn ? { arn: roleArn, externalId, sessionName } : undefined,
      durationSeconds,
      region,
      endpoint: account.sts,
    },
    scope.workspace.networkPolicy([]),
  );
  const _env = defined({
    AWS_ACCESS_KEY_ID: keys.accessKey,
    AWS_SECRET_ACCESS_KEY: keys.secretKey,
    AWS_SESSION_TOKEN: keys.sessionToken,
    AWS_DEFAULT_REGION: region,
    AWS_REGION: region,
  });
  return {
    cloud: 'aws',
    ...keys,
    ...(region && { region }),
    expiresAt: expiresAt.toISOString(),
    _env,
    _envAsFiles: [],
  };
}

async function signingKeys(
  scope: Scope,
  secret: Secret,
  account: AwsAccount,
  options: SessionOptions,
  depth: number,
): Promise<AwsKeys> {
  const via = options.via ?? (account.via === undefined ? undefined : await referencedSecret(scope, account.via));
  if (!via) {
    const { accessKey, secretKey } = account;
    if (accessKey && secretKey) return { accessKey, secretKey };
    throw new InvalidInputError(
      `The cloud account "${secret.name}" has no keys. Give it some, or name another account as via`,
    );
  }
  if (!account.roleArn)
    throw new InvalidInputError(`The cloud account "${secret.name}" has no roleArn for another to assume`);
  if (depth >= LONGEST_CHAIN)
    throw new InvalidInputError(
      `The cloud accounts behind "${secret.name}" form a circle or too long a chain. Check the via of each`,
    );
  const other = await accountOf(scope, via);
  if (other.cloud !== 'aws') throw new InvalidInputError('via works only for AWS');
  return awsSession(scope, via, other, { purpose: options.purpose, duration: '15m' }, depth + 1);
}

function defined(variables: Record<string, string | undefined>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(variables).filter((entry): entry is [string, string] => entry[1] !== undefined),
  );
}
