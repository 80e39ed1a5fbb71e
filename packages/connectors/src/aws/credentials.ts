import { InvalidInputError, MissingInputError, parseInput, type TaskContext, TaskError } from '@stepwell/model';
import { pickFields } from '../fields/rules.ts';
import { jsonObjectIn } from '../http/schemas.ts';
import { abortable } from '../network/abortable.ts';
import { type AwsConnection, keysSchema } from './schemas.ts';

export interface SigningKeys {
  accessKeyId: string;
  secretAccessKey: string;
  sessionToken?: string;
}

/** Where a task's keys and region come from. The worker's own are looked at only if the operator allows it. */
export class AwsAccess {
  readonly #allowsHost: boolean;
  #hostProvider: Promise<() => Promise<SigningKeys>> | undefined;

  constructor(allowsHost: boolean) {
    this.#allowsHost = allowsHost;
  }

  region({ region, credentials, endpoint }: AwsConnection, fallback?: string): string {
    const ofHost = this.#allowsHost && credentials === undefined ? process.env.AWS_REGION : undefined;
    const found = region || readKeys(credentials)?.region || ofHost || (endpoint ? 'us-east-1' : fallback);
    if (!found) throw new MissingInputError('AWS input: region is required, as credentials names none');
    return found;
  }

  /** The function gives fresh keys each time, since the worker's own expire during a long wait. */
  keys({ credentials }: AwsConnection, context: TaskContext): () => Promise<SigningKeys> {
    const given = readKeys(credentials);
    if (!given && !this.#allowsHost) {
      throw new MissingInputError(
        "AWS input: credentials is required, as the operator does not allow the worker's own",
      );
    }
    return async () => {
      const keys = given
        ? {
            accessKeyId: given.accessKey,
            secretAccessKey: given.secretKey,
            sessionToken: given.sessionToken || undefined,
          }
        : await abortable(this.#hostKeys(), context.signal);
      for (const secret of [keys.secretAccessKey, keys.sessionToken]) if (secret) context.addSecret(secret);
      return keys;
    };
  }

  // Kept apart from any task's client, whose proxy and TLS settings would otherwise carry the worker's own sign-in.
  async #hostKeys(): Promise<SigningKeys> {
    this.#hostProvider ??= import('@aws-sdk/credential-provider-node').then(({ defaultProvider }) => defaultProvider());
    try {
      return await (await this.#hostProvider)();
    } catch (error) {
      const message = `No credentials were given, and the worker has none of its own: ${(error as Error).message}`;
      throw new TaskError(message, { code: 'AUTHENTICATION_FAILED' });
    }
  }
}

function readKeys(credentials: AwsConnection['credentials']) {
  if (typeof credentials !== 'string') return credentials;
  const fields = jsonObjectIn(credentials);
  if (!fields) throw new InvalidInputError('AWS input: credentials is text, but not a JSON object');
  return parseInput(keysSchema, pickFields(fields, keysSchema.shape), 'AWS credentials');
}
