import { defineTask, parseInput, type TaskContext } from '@stepwell/model';
import { pickFields } from '../fields/rules.ts';
import { HttpClient } from '../http/http-client.ts';
import { proxyEndpoints } from '../http/proxy-choice.ts';
import { ROUTE_PINNED_FIELDS, ROUTE_SECRET_FIELDS } from '../http/schemas.ts';
import { endpointOf } from '../http/urls.ts';
import { AwsAccess } from './credentials.ts';
import { type AwsInput, awsConnection, awsInput, awsOutput } from './schemas.ts';
import { Service, serviceName } from './service.ts';

const READS = /^(get|list|describe|head|batch[-_]?get|query|scan|search|lookup)/i;

export interface AwsTaskOptions {
  /** Whether a task with no `credentials` may act as the worker: by its variables, files or instance role. */
  allowHostCredentials: boolean;
}

export function createAwsTask({ allowHostCredentials }: AwsTaskOptions, http = new HttpClient()) {
  const access = new AwsAccess(allowHostCredentials);

  async function run(input: AwsInput, context: TaskContext) {
    const settings = { ...input, keys: access.keys(input, context), region: access.region(input) };
    const [service, { openClient }, { callOperation }, { runWaiter }] = await Promise.all([
      Service.load(input.service),
      import('./client.ts'),
      import('./call.ts'),
      import('./wait.ts'),
    ]);
    const { client, close } = openClient(service, settings, http, context);
    const { waiter, operation = '' } = input;
    const work = waiter
      ? runWaiter(service, client, { ...input, waiter }, context)
      : callOperation(service, client, { ...input, operation }, context);
    return work.finally(close);
  }

  return defineTask({
    type: 'AWS',
    description: 'Calls an operation of an AWS service, or waits for a resource',
    input: awsInput,
    output: awsOutput,
    secretFields: ['credentials', ...ROUTE_SECRET_FIELDS],
    pinnedFields: ['endpoint', ...ROUTE_PINNED_FIELDS],
    defaultTimeout: '15m',
    examples: [
      {
        title: 'List running instances',
        input: {
          service: 'ec2',
          region: 'eu-west-1',
          operation: 'DescribeInstances',
          parameters: { Filters: [{ Name: 'instance-state-name', Values: ['running'] }] },
        },
      },
      {
        title: 'Wait until an instance runs',
        input: {
          service: 'ec2',
          region: 'eu-west-1',
          waiter: 'InstanceRunning',
          parameters: { InstanceIds: ['i-0123456789abcdef0'] },
        },
      },
      {
        title: 'Upload a file record to S3',
        input: {
          service: 's3',
          region: 'eu-west-1',
          operation: 'PutObject',
          parameters: { Bucket: 'backups', Key: 'shop.dump', Body: { file: 'shop.dump' } },
        },
      },
      {
        title: 'Download an S3 object to a file record',
        input: {
          service: 's3',
          region: 'eu-west-1',
          operation: 'GetObject',
          parameters: { Bucket: 'backups', Key: 'shop.dump' },
          saveAs: 'shop.dump',
        },
      },
    ],
    endpoints(input) {
      // Only the SDK knows the exact host, so each request checks its own as well.
      const region = access.region(input);
      const usual = `https://${serviceName(input.service)}.${region}.amazonaws.com${region.startsWith('cn-') ? '.cn' : ''}`;
      return [endpointOf(new URL(input.endpoint ?? usual)), ...proxyEndpoints(input.proxy)];
    },
    isRepeatable: ({ waiter, operation = '' }) => waiter !== undefined || READS.test(operation),
    run,

    checksEachHost: true,
    async check(stored, context) {
      const connection = parseInput(
        awsConnection,
        { service: 'sts', ...pickFields(stored, awsConnection.shape) },
        'AWS connector',
      );
      const call = { ...connection, region: access.region(connection, 'us-east-1'), parameters: {}, maxPages: 1 };
      // Object stores that only imitate S3 have no STS.
      if (connection.endpoint && serviceName(connection.service) === 's3') {
        await run({ ...call, operation: 'ListBuckets' }, context);
        return `Signed in to ${new URL(connection.endpoint).origin}`;
      }
      const { result } = await run({ ...call, service: 'sts', operation: 'GetCallerIdentity' }, context);
      return `Signed in as ${result.Arn}`;
    },
  });
}
