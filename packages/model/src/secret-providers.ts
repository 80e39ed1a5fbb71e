import type { Fields } from './json.ts';
import type { NetworkPolicy } from './task-type.ts';

export interface AwsKeys {
  accessKey: string;
  secretKey: string;
  sessionToken?: string;
}

export interface AwsSessionRequest {
  /** What signs the request to STS. */
  credentials: AwsKeys;
  /** Without it, the session is one of the credentials' own user. */
  role?: { arn: string; externalId?: string; sessionName: string };
  durationSeconds: number;
  region?: string;
  endpoint?: string;
}

export interface VaultRequest {
  url: string;
  mount: string;
  path: string;
  version?: number;
  namespace?: string;
  ca?: string;
  token: string;
}

/** The outside systems that secrets come from. Whoever wires the server supplies them. */
export interface SecretProviders {
  awsSession(request: AwsSessionRequest, network: NetworkPolicy): Promise<Required<AwsKeys> & { expiresAt: Date }>;
  /** The data of one entry in a KV version 2 engine. */
  readVault(request: VaultRequest, network: NetworkPolicy): Promise<Fields>;
}
