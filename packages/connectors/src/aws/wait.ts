import { type Fields, parseDuration, StepwellError, type TaskContext, TaskError } from '@stepwell/model';
import { pause } from '../network/abortable.ts';
import { explainFailure } from './failure.ts';
import { encodeParameters } from './parameters.ts';
import { decodeReply } from './result.ts';
import type { AwsInput, AwsOutput } from './schemas.ts';
import type { CommandClass, SdkClient, SdkCommand, SdkReply, Service } from './service.ts';

/** Errors that no wait will cure. Others, such as "not found", are what many waiters expect at first. */
const HOPELESS =
  /AUTHENTICATION_FAILED|PERMISSION_DENIED|AccessDenied|Unauthorized|Forbidden|Expired|Signature|Malformed|Redirect|MovedPermanently|^(Missing|Invalid)Parameter/;

// The SDK's own sleep cannot be aborted, so it is made next to nothing, and the task's time-out is the only limit.
const SDK_TIMING = { minDelay: 0.001, maxDelay: 0.001, maxWaitTime: 1e9 };

type Wait = Pick<AwsInput, 'parameters' | 'interval'> & { waiter: string };

/** Runs one of the SDK's waiters, which by itself would poll on in silence through any error. */
export async function runWaiter(
  service: Service,
  client: SdkClient,
  input: Wait,
  context: TaskContext,
): Promise<AwsOutput> {
  const { name, wait } = service.waiter(input.waiter);
  const action = `${service.name} waiter ${name}`;
  const intervalMs = parseDuration(input.interval ?? '5s');
  const hopeless = new AbortController();
  const signal = AbortSignal.any([context.signal, hopeless.signal]);
  let parameters: Fields | undefined;
  let reply: SdkReply | undefined;
  let failure: unknown;
  let hasAnswered = false;
  let logged = '';

  /** Called when the waiter has seen the last poll and wants another. */
  async function beforeNextPoll() {
    if (failure instanceof TaskError && isCurable(failure, hasAnswered)) {
      if (failure.message !== logged) context.log('info', `Still waiting. ${failure.message}`);
      logged = failure.message;
    } else if (failure) throw failure;
    await pause(intervalMs, signal);
  }

  async function send(command: SdkCommand): Promise<SdkReply> {
    try {
      if (parameters) await beforeNextPoll();
      parameters ??= await encodeParameters(command, context.files);
    } catch (error) {
      hopeless.abort(error);
      throw error;
    }
    [reply, failure] = [undefined, undefined];
    try {
      reply = await client.send(new (command.constructor as CommandClass)(parameters));
      hasAnswered = true;
      return reply;
    } catch (error) {
      hasAnswered ||= !(error instanceof StepwellError);
      failure = explainFailure(error, action);
      throw error;
    }
  }

  const hasSucceeded = await wait({ client: { send }, ...SDK_TIMING, abortSignal: signal }, input.parameters).then(
    () => true,
    () => false,
  );
  signal.throwIfAborted();
  const requestId = reply?.$metadata?.requestId;
  const output = {
    result: await decodeReply(reply ?? {}, context.files),
    pages: reply ? 1 : 0,
    ...(requestId && { requestId }),
  };
  if (hasSucceeded) return output;
  throw (
    failure ??
    new TaskError(`${action} found a state from which it cannot succeed. The output has the last reply`, {
      code: 'WAITER_FAILED',
      output,
    })
  );
}

function isCurable(failure: TaskError, hasAnswered: boolean): boolean {
  // Only a refusal by the service itself has an output.
  return failure.output ? !HOPELESS.test(failure.code) : failure.retryable && hasAnswered;
}
