import { parseInput } from '@stepwell/model';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { createAuthority } from '../../../../test/support/certificates.ts';
import { answer, answerJson, inTurn, serve, serveProxy } from '../http/servers.fixture.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { createAwsTask } from './aws-task.ts';

vi.mock('node:dns/promises', () => import('../network/dns.fixture.ts'));

const task = createAwsTask({ allowHostCredentials: false });
const credentials = { accessKey: 'AKIAGIVEN', secretKey: 'given-secret' };
const getParameter = { service: 'ssm', operation: 'GetParameter', parameters: { Name: 'a' } };
const object = { Bucket: 'files', Key: 'a' };
const refusal = (type, status = 400, headers = {}) => answerJson({ __type: type, message: 'No.' }, status, headers);
const callAt = ({ url }, input, context) => runTask(task, { endpoint: url, credentials, ...input }, context);

beforeEach(() => {
  vi.stubEnv('AWS_EC2_METADATA_DISABLED', 'true');
  vi.stubEnv('AWS_PROFILE', undefined);
  vi.stubEnv('AWS_ACCESS_KEY_ID', 'AKIAHOST');
  vi.stubEnv('AWS_SECRET_ACCESS_KEY', 'host-secret');
});
afterEach(() => vi.unstubAllEnvs());

describe('credentials', () => {
  it('signs with session keys and a region given as JSON text', async () => {
    const server = await serve(answerJson({}));
    const session = { ...credentials, sessionToken: 'session\n', region: 'eu-north-1', expiresAt: 'soon' };
    const context = mockContext();
    await callAt(server, { ...getParameter, credentials: `\uFEFF${JSON.stringify(session)}\r\n` }, context);
    expect(server.requests[0].headers).toMatchObject({
      authorization: expect.stringMatching(/Credential=AKIAGIVEN\/\d+\/eu-north-1\/ssm\//),
      'x-amz-security-token': 'session',
    });
    expect(context.secrets).toEqual(expect.arrayContaining(['given-secret', 'session']));
  });

  it("uses the worker's own only if the operator allows it", async () => {
    const server = await serve(answerJson({}));
    const input = { ...getParameter, endpoint: server.url };
    await expect(runTask(task, input)).rejects.toThrow(/credentials is required, as the operator/);
    const allowing = createAwsTask({ allowHostCredentials: true });
    await expect(runTask(allowing, { ...input, credentials: '' })).rejects.toThrow('not a JSON object');
    expect(server.requests).toEqual([]);

    const context = mockContext();
    await runTask(allowing, input, context);
    expect(server.requests[0].headers.authorization).toContain('Credential=AKIAHOST/');
    expect(context.secrets).toContain('host-secret');
  });
});

describe('the way to a service', () => {
  it("goes to AWS's own host, whatever the worker's variables or a queue's URL say", async () => {
    const elsewhere = await serve();
    vi.stubEnv('AWS_ENDPOINT_URL', elsewhere.url);
    const network = {
      protectedEndpoints: [],
      assertHostAllowed(host) {
        throw new Error(`stopped before ${host}`);
      },
    };
    const call = (input) =>
      runTask(task, { credentials, region: 'eu-west-1', proxy: false, ...input }, mockContext({ network }));
    await expect(call({ service: 's3', operation: 'GetObject', parameters: object })).rejects.toThrow(
      'stopped before files.s3.eu-west-1.amazonaws.com',
    );
    await expect(
      call({ service: 'sqs', operation: 'PurgeQueue', parameters: { QueueUrl: `${elsewhere.url}/1/q` } }),
    ).rejects.toThrow('stopped before sqs.eu-west-1.amazonaws.com');
  });

  it('obeys the address rule', async () => {
    const server = await serve();
    const context = mockContext();
    context.network.protectedEndpoints = [{ host: '127.0.0.1', port: server.port }];
    await expect(callAt(server, getParameter, context)).rejects.toMatchObject({ code: 'ADDRESS_REFUSED' });
    expect(server.sockets).toEqual([]);
  });

  it('verifies the certificate, also through a proxy', async () => {
    const authority = await createAuthority();
    const server = await serve(answerJson({}), await authority.issueServer());
    const proxy = await serveProxy();
    await expect(callAt(server, getParameter)).rejects.toMatchObject({ code: 'BAD_CERTIFICATE' });
    await callAt(server, { ...getParameter, tls: { ca: authority.cert }, proxy: proxy.url });
    expect([proxy.requests.length, server.requests.length]).toEqual([1, 1]);
  });

  it('sends a key with dots as it is', async () => {
    const server = await serve(answer(204));
    await callAt(server, { service: 's3', operation: 'DeleteObject', parameters: { ...object, Key: 'tmp/../keep' } });
    expect(server.requests[0].url).toMatch(/^\/files\/tmp\/\.\.\/keep(\?|$)/);
  });

  it.each([
    ['a request', () => {}, getParameter],
    [
      'a download',
      (_, response) => response.writeHead(200, { 'x-amz-checksum-crc32': 'AAAAAA==' }).write('a'),
      { service: 's3', operation: 'GetObject', parameters: object },
    ],
    ['a waiter', answer(404), { service: 's3', waiter: 'ObjectExists', parameters: object, interval: '1h' }],
  ])('stops %s on a cancel', async (_what, handle, input) => {
    const server = await serve(handle);
    const context = mockContext();
    const running = callAt(server, input, context);
    await expect.poll(() => server.requests.length).toBe(1);
    const reason = new Error('cancelled');
    context.abort(reason);
    await expect(running).rejects.toBe(reason);
  });
});

describe('failures', () => {
  it.each([
    [
      refusal('ThrottlingException'),
      { code: 'THROTTLED', output: { awsCode: 'ThrottlingException' }, retryable: true },
    ],
    [refusal('InternalServerError', 503, { 'retry-after': '2' }), { retryable: true, retryAfterMs: 2000 }],
    [refusal('AccessDeniedException'), { code: 'PERMISSION_DENIED', retryable: false }],
    [refusal('UnrecognizedClientException'), { message: expect.stringMatching(/No\. The access key.* is wrong$/) }],
    [answer(502, {}, '<html>Bad gateway'), { code: 'BAD_REPLY', retryable: true }],
    [
      (_, response) => response.writeHead(200).write('{', () => response.destroy()),
      { code: 'CONNECTION_LOST', message: expect.not.stringContaining('Deserialization') },
    ],
    [(_, response) => response.destroy(), { code: 'CONNECTION_LOST', retryable: true }],
  ])('sends once and says whether to try again (%#)', async (handle, expected) => {
    const server = await serve(handle);
    await expect(callAt(server, getParameter)).rejects.toMatchObject(expected);
    expect(server.requests).toHaveLength(1);
  });

  it('names the region that a bucket is in', async () => {
    const server = await serve(answer(301, { 'x-amz-bucket-region': 'ap-south-1' }));
    await expect(callAt(server, { service: 's3', operation: 'HeadObject', parameters: object })).rejects.toThrow(
      'The bucket is in ap-south-1',
    );
  });

  it.each([
    [
      'is cut short',
      (_, response) =>
        response
          .writeHead(200, { 'content-length': 9, 'x-amz-checksum-crc32': 'AAAAAA==' })
          .write('abc', () => response.destroy()),
      /closed the connection/,
    ],
    ['has a wrong checksum', answer(200, { 'x-amz-checksum-crc32': 'AAAAAA==' }, 'abc'), /Checksum mismatch/],
  ])('saves no download that %s', async (_what, handle, message) => {
    const context = mockContext();
    const input = { service: 's3', operation: 'GetObject', parameters: object, saveAs: 'a' };
    await expect(callAt(await serve(handle), input, context)).rejects.toThrow(message);
    expect(context.stored.size).toBe(0);
  });

  it('fails when a Lambda function does', async () => {
    const server = await serve(answer(200, { 'x-amz-function-error': 'Unhandled' }, '{"errorMessage":"boom"}'));
    const input = { service: 'lambda', operation: 'Invoke', parameters: { FunctionName: 'f', Payload: '{}' } };
    await expect(callAt(server, input)).rejects.toMatchObject({
      code: 'FUNCTION_FAILED',
      output: { result: { Payload: { text: '{"errorMessage":"boom"}' } } },
    });
  });

  it('lets a waiter ride out an outage, but not a refusal', async () => {
    const input = { service: 's3', waiter: 'ObjectExists', parameters: object, interval: '1ms' };
    const flaky = await serve(inTurn(answer(503), (_, response) => response.destroy(), answer(200)));
    expect((await callAt(flaky, input)).pages).toBe(1);
    const refusing = await serve(answer(403));
    await expect(callAt(refusing, input)).rejects.toMatchObject({ code: 'PERMISSION_DENIED' });
    expect(refusing.requests).toHaveLength(1);
  });

  it('stops paging at the limit for one value', async () => {
    let page = 0;
    const server = await serve((request, response) =>
      answerJson({ Parameters: [{ Name: 'a'.repeat(6_000_000) }], NextToken: `${++page}` })(request, response),
    );
    await expect(callAt(server, { service: 'ssm', operation: 'DescribeParameters' })).rejects.toThrow(
      /on page 3.*maxPages/,
    );
  });
});

describe('input', () => {
  const s3 = (operation, parameters) => ({ service: 's3', operation, parameters });
  it.each([
    [{ service: 'route53', operation: 'ListHostedZones' }, 'TaskError', 'npm install @aws-sdk/client-route-53'],
    [{ service: '../fs', operation: 'a' }, 'InvalidInputError', 'service'],
    [{ ...getParameter, region: 'evil.example/' }, 'InvalidInputError', 'must be a region'],
    [{ service: 's3' }, 'MissingInputError', 'operation'],
    [s3('GetObjct'), 'InvalidInputError', 'did you mean "GetObject"'],
    [s3('ListObjectsV2', { Bucket: 'b', prefix: 'a' }), 'ExtraInputError', 'did you mean "Prefix"'],
    [
      s3('DeleteObjects', { Bucket: 'b', Delete: { Objects: [{ Key: 'a', Version: '1' }] } }),
      'ExtraInputError',
      'parameters.Delete.Objects.0.Version',
    ],
    [s3('DeleteObject', { Bucket: 'b' }), 'MissingInputError', 'parameters.Key is required'],
    [s3('GetObject', { ...object, IfModifiedSince: '2026-03-01T09:00' }), 'InvalidInputError', 'with its zone'],
    [s3('PutObject', { ...object, Body: { base64: '!' } }), 'InvalidInputError', 'text, { base64 } or { file }'],
    [{ ...s3('ListBuckets'), saveAs: 'a' }, 'InvalidInputError', 'no body to save'],
    [{ service: 'ssm', operation: 'GetParameters', parameters: { Names: 'a' } }, 'InvalidInputError', 'must be a list'],
    [
      { service: 's3', waiter: 'BucketExists', parameters: { Buckit: 'b' } },
      'ExtraInputError',
      'did you mean "Bucket"',
    ],
  ])('refuses %j before sending', async (input, name, message) => {
    const server = await serve();
    await expect(callAt(server, input)).rejects.toMatchObject({ name, message: expect.stringContaining(message) });
    expect(server.requests).toEqual([]);
  });

  it('sends a time with its zone applied', async () => {
    const server = await serve();
    await callAt(server, s3('HeadObject', { ...object, IfModifiedSince: '2026-03-01T09:00:00+02:00' }));
    expect(server.requests[0].headers['if-modified-since']).toBe('Sun, 01 Mar 2026 07:00:00 GMT');
  });

  it('declares which examples may be repeated, and where they go', () => {
    const inputs = task.examples.map(({ input }) => parseInput(task.input, input, 'example'));
    expect(inputs.map((input) => task.isRepeatable(input, null))).toEqual([true, true, false, true]);
    expect(task.endpoints(inputs[0])).toEqual([{ host: 'ec2.eu-west-1.amazonaws.com', port: 443 }]);
  });
});
