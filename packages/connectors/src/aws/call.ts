import { NormalizedSchema } from '@smithy/core/schema';
import { assertValueLimits, type Fields, InvalidInputError, type TaskContext, TaskError } from '@stepwell/model';
import { JoinedPages } from '../http/joined-pages.ts';
import { explainFailure } from './failure.ts';
import { encodeParameters } from './parameters.ts';
import { decodeReply } from './result.ts';
import type { AwsInput, AwsOutput } from './schemas.ts';
import type { SdkClient, SdkCommand, Service } from './service.ts';

const PAGE_RULES = {
  cursors: /(token|marker|^LastEvaluatedKey|^LastEvaluated\w+(Name|Arn)|^position)$/i,
  counts: /^(KeyCount|Count|ScannedCount|Quantity)$/,
};

type Call = Pick<AwsInput, 'parameters' | 'maxPages' | 'saveAs'> & { operation: string };

/** Calls an operation, and again for each further page. */
export async function callOperation(
  service: Service,
  client: SdkClient,
  call: Call,
  context: TaskContext,
): Promise<AwsOutput> {
  const { name, Command, paginate } = service.operation(call.operation);
  const action = `${service.name} ${name}`;
  const command = new Command(call.parameters);
  const parameters = await encodeParameters(command, context.files);
  if (call.saveAs !== undefined && !repliesWithBytes(command)) {
    throw new InvalidInputError(`AWS input: saveAs cannot go with ${action}, whose reply has no body to save`);
  }

  const joined = new JoinedPages(PAGE_RULES);
  let requestId: string | undefined;
  try {
    const replies = paginate?.({ client, stopOnSameToken: true }, parameters) ?? [client.send(new Command(parameters))];
    for await (const reply of replies) {
      requestId = reply.$metadata?.requestId;
      joined.add(await decodeReply(reply, context.files, call.saveAs));
      if (joined.pages === call.maxPages) break;
    }
  } catch (error) {
    context.signal.throwIfAborted();
    throw explainFailure(error, action);
  }

  const output = { result: joined.result, pages: joined.pages, ...(requestId && { requestId }) };
  assertValueLimits(output, `The result of ${action}`);
  if (!paginate && call.maxPages !== 1 && hasMore(joined.result)) {
    context.log('warn', `${action} has more pages, which the SDK cannot follow. The result holds only the first`);
  }
  // Lambda answers 200 for a function that threw.
  if (action === 'lambda Invoke' && joined.result.FunctionError) {
    throw new TaskError('The Lambda function failed. Its error is in result.Payload', {
      code: 'FUNCTION_FAILED',
      output,
    });
  }
  return output;
}

function repliesWithBytes({ schema }: SdkCommand): boolean {
  const shape = NormalizedSchema.of(schema?.[5] as Parameters<typeof NormalizedSchema.of>[0]);
  return [...shape.structIterator()].some(([, member]) => member.isBlobSchema());
}

function hasMore(result: Fields): boolean {
  return Boolean(result.IsTruncated || result.NextToken || result.nextToken || result.NextMarker);
}
