import { isThrottlingError, isTransientError } from '@smithy/core/retry';
import { StepwellError, TaskError } from '@stepwell/model';
import { describeStatus, retryAdvice } from '../http/status.ts';

type SdkError = Parameters<typeof isTransientError>[0] & { $response?: { headers?: Record<string, string> } };

const WRONG_KEYS =
  /^(AuthFailure|InvalidAccessKeyId|InvalidClientTokenId|InvalidSignatureException|InvalidToken|SignatureDoesNotMatch|UnrecognizedClientException)$/;

/** Puts what the SDK threw in a user's words. `action` is such as `s3 GetObject`. */
export function explainFailure(thrown: unknown, action: string): unknown {
  if (thrown instanceof StepwellError || !(thrown instanceof Error)) return thrown;
  if (thrown.cause instanceof StepwellError) return thrown.cause;
  const error = thrown as SdkError;
  const status = error.$metadata?.httpStatusCode;
  // The SDK appends a line for programmers to an error of its parser.
  const [detail = '', isUnreadable] = error.message.split(/\s+(Deserialization error)/);
  if (status === undefined) return new TaskError(`${action} failed: ${detail}`, { code: 'REQUEST_FAILED' });

  const headers = error.$response?.headers ?? {};
  const advice = retryAdvice(status, headers);
  if (isUnreadable) {
    const message = `${action} got ${describeStatus(status)} with a body that is no reply of this service`;
    return new TaskError(message, { code: 'BAD_REPLY', ...advice });
  }
  // A reply to HEAD has no body, and so no name or message.
  const code = /^(Unknown|Error|\d+)$/.test(error.name) ? describeStatus(status).replace(/\d+|\s/g, '') : error.name;
  const reason = /^Unknown(Error)?$/.test(detail) ? describeStatus(status) : detail.replace(/\.$/, '');
  return new TaskError(`${action} failed with ${code}: ${reason}${hintFor(code, status, headers)}`, {
    code: sharedCode(code, error) ?? code,
    retryable: advice.retryable || isThrottlingError(error) || isTransientError(error),
    retryAfterMs: advice.retryAfterMs,
    output: { status, awsCode: code, requestId: error.$metadata?.requestId },
  });
}

/** Each service has its own words for the causes that all task types name alike. */
function sharedCode(code: string, error: SdkError): string | undefined {
  if (WRONG_KEYS.test(code) || code.startsWith('ExpiredToken')) return 'AUTHENTICATION_FAILED';
  if (/^(AccessDenied(Exception)?|AuthorizationError(Exception)?|Forbidden|UnauthorizedOperation)$/.test(code)) {
    return 'PERMISSION_DENIED';
  }
  return isThrottlingError(error) ? 'THROTTLED' : undefined;
}

function hintFor(code: string, status: number, headers: Record<string, string>): string {
  const region = headers['x-amz-bucket-region'];
  if (region && (status === 301 || code === 'AuthorizationHeaderMalformed')) return `. The bucket is in ${region}`;
  if (WRONG_KEYS.test(code)) return '. The access key, secret key or session token is wrong';
  return /^ExpiredToken/.test(code) ? '. The session keys have expired' : '';
}
