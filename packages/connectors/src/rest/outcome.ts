import { assertValueLimits, StepwellError, type TaskContext, TaskError } from '@stepwell/model';
import { readContent } from '../http/reply-body.ts';
import { describeStatus, retryAdvice } from '../http/status.ts';
import { type Answer, isExpected } from './exchange.ts';
import type { RestInput, RestOutput } from './schemas.ts';

const HINTS: Record<number, string> = {
  401: '. The credentials are wrong or missing',
  407: ". The proxy's user name or password is wrong or missing",
};

/** Reads the reply into the task's output, and throws it with an error if its status is not an expected one. */
export async function outcomeOf(answer: Answer, input: RestInput, context: TaskContext): Promise<RestOutput> {
  if (isExpected(answer.reply.status, input)) return readOutput(answer, input, context);

  // An error page must not replace the file that saveAs names, and a fault in it must not hide the status.
  const options = { ...input, saveAs: undefined, parseAs: input.parseAs === 'file' ? 'auto' : input.parseAs } as const;
  const output = await readOutput(answer, options, context).catch((error: unknown) => {
    context.signal.throwIfAborted();
    if (!(error instanceof StepwellError)) throw error;
    context.log('warn', `The reply's body is left out. ${error.message}`);
    return headOf(answer);
  });
  throw statusError(answer, output);
}

export function statusError(answer: Answer, output?: RestOutput): TaskError {
  const { status, headers } = answer.reply;
  return new TaskError(`${describeAnswer(answer)}${HINTS[status] ?? ''}`, {
    code: 'UNEXPECTED_STATUS',
    ...retryAdvice(status, headers),
    output,
  });
}

/** Names the origin alone: a path can be as secret as a query, as a chat webhook's is. */
export function describeAnswer({ reply, method, url }: Answer): string {
  return `${new URL(url).origin} answered ${method} with ${describeStatus(reply.status)}`;
}

async function readOutput(answer: Answer, input: RestInput, context: TaskContext): Promise<RestOutput> {
  const { reply, method } = answer;
  // These have no body by definition, which is not the same as an empty file to be saved.
  const hasNoBody = method === 'HEAD' || reply.status === 204 || reply.status === 304;
  try {
    const content = await readContent(reply, hasNoBody ? { parseAs: 'text' } : input, context.files);
    const output = { ...headOf(answer), ...content };
    assertValueLimits(output, 'The reply');
    return output;
  } finally {
    reply.close();
  }
}

function headOf({ reply: { status, headers, cookies }, url }: Answer): RestOutput {
  const all = cookies.length > 0 ? { ...headers, 'set-cookie': cookies } : headers;
  return { status, headers: all as RestOutput['headers'], url };
}
