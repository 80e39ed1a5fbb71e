import {
  type AwsSessionRequest,
  InternalError,
  type NetworkPolicy,
  parseInput,
  type TaskContext,
  TaskError,
} from '@stepwell/model';
import type { createAwsTask } from '../aws/aws-task.ts';

const TIME_LIMIT_MS = 30_000;

/** Asks STS for a session, through the AWS task, so that the same address rule and error texts apply. */
export async function awsSession(
  task: ReturnType<typeof createAwsTask>,
  request: AwsSessionRequest,
  network: NetworkPolicy,
) {
  const { credentials, role, durationSeconds, region = 'us-east-1', endpoint } = request;
  const { accessKey, secretKey, sessionToken } = credentials;
  const assumed = role && { RoleArn: role.arn, RoleSessionName: role.sessionName, ExternalId: role.externalId };
  const call = {
    service: 'sts',
    region,
    endpoint,
    credentials: { accessKey, secretKey, sessionToken },
    operation: role ? 'AssumeRole' : 'GetSessionToken',
    parameters: JSON.parse(JSON.stringify({ DurationSeconds: durationSeconds, ...assumed })),
  };
  const signal = AbortSignal.timeout(TIME_LIMIT_MS);
  try {
    const output = await task.run(parseInput(task.input, call, 'The cloud account'), bareContext(signal, network));
    const { AccessKeyId, SecretAccessKey, SessionToken, Expiration } = task.output.parse(output).result.Credentials;
    return {
      accessKey: AccessKeyId,
      secretKey: SecretAccessKey,
      sessionToken: SessionToken,
      expiresAt: new Date(Expiration),
    };
  } catch (error) {
    throw signal.aborted
      ? new TaskError('AWS STS did not answer in time', { code: 'UNREACHABLE', retryable: true })
      : error;
  }
}

function bareContext(signal: AbortSignal, network: NetworkPolicy): TaskContext {
  const unavailable = async () => {
    throw new InternalError('A request for a session has no files and no state');
  };
  return {
    executionId: '',
    attempt: 1,
    state: null,
    resumed: false,
    signal,
    network,
    log() {},
    addSecret() {},
    saveState: unavailable,
    files: { read: unavailable, write: unavailable, list: unavailable },
  };
}
