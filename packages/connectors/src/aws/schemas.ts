import { durationSchema } from '@stepwell/model';
import { z } from 'zod';
import { fileName } from '../fields/files.ts';
import { refuse } from '../fields/rules.ts';
import { anyJson, maxPages } from '../fields/values.ts';
import { httpUrl, routeFields } from '../http/schemas.ts';

// A region becomes part of a host name.
const region = z
  .string()
  .trim()
  .regex(/^[a-z\d]+(-[a-z\d]+)*$/i, 'must be a region such as eu-west-1');
const keyPart = z.string().trim().min(1, 'is empty');

export const keysSchema = z.strictObject({
  accessKey: keyPart.describe('The access key id'),
  secretKey: keyPart.describe('The secret access key'),
  sessionToken: z.string().trim().nullish().describe('The session token of temporary keys'),
  region: region.nullish().describe('The region to use if the input names none'),
});

export const awsConnection = z.strictObject({
  credentials: z
    .union([z.string(), keysSchema], { error: 'must be { accessKey, secretKey, sessionToken }, or that as JSON text' })
    .optional()
    .describe("The keys, as an object or as JSON text. Default, if the operator allows it: the worker's own"),
  region: region.optional().describe("The region. Default: that of `credentials`; with `endpoint`, 'us-east-1'"),
  endpoint: httpUrl.optional().describe("A URL to call in place of AWS's own, such as a VPC endpoint or MinIO"),
  service: z
    .string()
    .regex(/^[a-z\d]+(-[a-z\d]+)*$/i, "must be a service's name, such as s3 or secrets-manager")
    .describe("The service, as in the name of its package `@aws-sdk/client-SERVICE`: 's3', 'ec2', 'route-53'"),
  ...routeFields,
});

export const awsInput = awsConnection
  .extend({
    operation: z.string().min(1).optional().describe("The operation, as 'DescribeInstances' or 'describe-instances'"),
    waiter: z.string().min(1).optional().describe("In place of `operation`: what to wait for, as 'InstanceRunning'"),
    parameters: z
      .record(z.string(), z.unknown())
      .default({})
      .describe("The parameters, named as in AWS's API reference. Bytes are text, `{ base64 }` or `{ file }`"),
    maxPages,
    interval: durationSchema().optional().describe("The time between a waiter's polls. Default: '5s'"),
    saveAs: fileName.optional().describe("Saves the reply's body, such as an S3 object, as this file record"),
  })
  .superRefine((input, context) => {
    if (input.waiter === undefined) {
      if (input.operation === undefined) refuse(context, 'operation', 'is required, or waiter');
      if (input.interval !== undefined) refuse(context, 'interval', 'goes with waiter');
      return;
    }
    for (const field of ['operation', 'maxPages', 'saveAs'] as const) {
      if (input[field] !== undefined) refuse(context, field, 'cannot go with waiter');
    }
  });

export const awsOutput = z.strictObject({
  result: anyJson.describe(
    'The reply, with the lists of all pages joined; of a waiter, its last. A time is ISO 8601 text, and bytes are `{ text }`, `{ base64 }` or `{ file }`',
  ),
  pages: z.int().describe('How many pages `result` holds'),
  requestId: z.string().optional().describe("AWS's id of the last request"),
});

export type AwsConnection = z.output<typeof awsConnection>;
export type AwsInput = z.output<typeof awsInput>;
export type AwsOutput = z.output<typeof awsOutput>;
