import { randomBytes, randomUUID } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { motoServer, startMoto } from '../../../../test/support/moto.ts';
import { lacks } from '../../../../test/support/system-packages.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { createAwsTask } from './aws-task.ts';

const task = createAwsTask({ allowHostCredentials: false });

describe.skipIf(lacks(motoServer, 'moto'))('AWS against moto', () => {
  let moto;
  let connection;
  beforeAll(async () => {
    moto = await startMoto();
    connection = { endpoint: moto.endpoint, credentials: moto.credentials };
  });
  afterAll(() => moto?.stop());

  const call = async (service, operation, parameters = {}, more = {}, context = mockContext()) =>
    (await runTask(task, { ...connection, service, operation, parameters, ...more }, context)).result;
  const wait = (service, waiter, parameters, context = mockContext()) =>
    runTask(task, { ...connection, service, waiter, parameters, interval: '20ms' }, context);
  async function createBucket() {
    const Bucket = randomUUID();
    await call('s3', 'CreateBucket', { Bucket });
    return Bucket;
  }

  it('stores text and gives it back as plain JSON', async () => {
    const object = { Bucket: await createBucket(), Key: 'notes/grüße & more?.txt' };
    await call('S3', 'put-object', { ...object, Body: 'Grüße\r\n' });
    const result = await call('s3', 'getObject', object);
    expect(result).toMatchObject({ Body: { text: 'Grüße\r\n' }, LastModified: expect.stringMatching(/^\d{4}-.*Z$/) });
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
  });

  it.each([
    ['binary', randomBytes(3_000_000)],
    ['large', Buffer.alloc(3_000_000, 'a')],
  ])('moves a %s object from and to file records', async (_kind, bytes) => {
    const object = { Bucket: await createBucket(), Key: 'dump' };
    const context = mockContext();
    context.stored.set('dump', { bytes, contentType: 'application/x-tar' });
    await call('s3', 'PutObject', { ...object, Body: { file: 'dump' } }, {}, context);
    const { Body } = await call('s3', 'GetObject', object, {}, context);
    expect(Body.file).toMatchObject({ size: bytes.length, contentType: 'application/x-tar' });
    expect(context.stored.get(Body.file.name).bytes.equals(bytes)).toBe(true);
  });

  it.each([
    ['compressed', gzipSync('hello'), { ContentEncoding: 'gzip', ChecksumAlgorithm: 'CRC32' }],
    ['empty', Buffer.alloc(0), {}],
  ])('saves a %s object byte for byte', async (_kind, bytes, details) => {
    const object = { Bucket: await createBucket(), Key: 'page' };
    const context = mockContext();
    await call('s3', 'PutObject', { ...object, ...details, Body: { base64: bytes.toString('base64') } });
    await call('s3', 'GetObject', object, { saveAs: 'page' }, context);
    expect(context.stored.get('page').bytes).toEqual(bytes);
  });

  it('joins every page, or stops at maxPages with a token to go on from', async () => {
    const Bucket = await createBucket();
    for (const Key of 'abcde') await call('s3', 'PutObject', { Bucket, Key, Body: Key });
    const keysOf = ({ Contents }) => Contents.map(({ Key }) => Key).join('');
    const list = { Bucket, MaxKeys: 2 };

    const all = await call('s3', 'ListObjectsV2', list);
    expect([keysOf(all), all.KeyCount, all.IsTruncated, all.NextContinuationToken]).toEqual([
      'abcde',
      5,
      false,
      undefined,
    ]);
    const start = await call('s3', 'ListObjectsV2', list, { maxPages: 2 });
    const rest = await call('s3', 'ListObjectsV2', { ...list, ContinuationToken: start.NextContinuationToken });
    expect([keysOf(start), keysOf(rest)]).toEqual(['abcd', 'e']);

    const context = mockContext();
    await call('s3', 'ListObjects', list, {}, context);
    expect(context.logs).toEqual([{ level: 'warn', message: expect.stringContaining('more pages') }]);
  });

  it('waits until an object exists, and says what it sees meanwhile', async () => {
    const object = { Bucket: await createBucket(), Key: 'ready' };
    const context = mockContext();
    const waiting = wait('s3', 'object-exists', object, context);
    await expect.poll(() => context.logs[0]?.message).toContain('NotFound');
    await call('s3', 'PutObject', { ...object, Body: 'yes' });
    expect((await waiting).result.ContentLength).toBe(3);
    expect(await wait('s3', 'ObjectNotExists', { ...object, Key: 'other' })).toEqual({ result: {}, pages: 0 });
  });

  it('waits for an instance, and fails once it can no longer run', async () => {
    const { Instances } = await call('ec2', 'RunInstances', { ImageId: 'ami-12345678', MinCount: 1, MaxCount: 1 });
    const ids = { InstanceIds: [Instances[0].InstanceId] };
    expect((await wait('ec2', 'InstanceRunning', ids)).result.Reservations[0].Instances[0].State.Name).toBe('running');
    await call('ec2', 'TerminateInstances', ids);
    await expect(wait('ec2', 'InstanceRunning', ids)).rejects.toMatchObject({
      code: 'WAITER_FAILED',
      output: { result: { Reservations: [{ Instances: [{ State: { Name: 'terminated' } }] }] } },
    });
  });

  it('reaches the other clients that ship', async () => {
    const { QueueUrl } = await call('sqs', 'CreateQueue', { QueueName: 'jobs', Attributes: { DelaySeconds: 0 } });
    const MessageAttributes = { seal: { DataType: 'Binary', BinaryValue: { base64: 'AP8=' } } };
    await call('sqs', 'SendMessage', { QueueUrl, MessageBody: 'go', MessageAttributes });
    const { Messages } = await call('sqs', 'ReceiveMessage', { QueueUrl, MessageAttributeNames: ['All'] });
    expect(Messages).toMatchObject([{ Body: 'go', MessageAttributes }]);

    await call('ssm', 'PutParameter', { Name: '/colour', Value: 'blue', Type: 'String' });
    expect((await call('ssm', 'GetParameter', { Name: '/colour' })).Parameter.Value).toBe('blue');
    expect((await call('sns', 'CreateTopic', { Name: 'alerts' })).TopicArn).toMatch(/:alerts$/);
    expect((await call('lambda', 'ListFunctions')).Functions).toEqual([]);
  });

  it("gives AWS's own code for a refusal", async () => {
    await expect(call('s3', 'GetObject', { Bucket: await createBucket(), Key: 'none' })).rejects.toMatchObject({
      code: 'NoSuchKey',
      retryable: false,
      message: 's3 GetObject failed with NoSuchKey: The specified key does not exist',
    });
  });

  it('checks a connector', async () => {
    expect(await task.check({ ...connection, operation: 'RunInstances' }, mockContext())).toMatch(
      /^Signed in as arn:aws:/,
    );
    expect(await task.check({ ...connection, service: 's3' }, mockContext())).toBe(`Signed in to ${moto.endpoint}`);
  });
});
