import { z } from 'zod';
import { exactlyOneOf } from '../fields/rules.ts';
import { anyJson, base64Text } from '../fields/values.ts';
import { hostSchema, portSchema, requireOneAddress, urlSchema } from '../network/address.ts';
import { tlsSwitch } from '../network/tls.ts';
import { endsTransaction, problemWithCommand } from './commands.ts';

export const serverFields = {
  url: urlSchema(['redis', 'rediss'], (url) =>
    /^(\/\d{0,9})?$/.test(url.pathname) && !url.search ? undefined : "can end only in a database's number, such as /0",
  )
    .optional()
    .describe('The server as redis://user:password@host:port/database, or rediss:// for TLS'),
  host: hostSchema.optional().describe('The host name or IP address, if there is no `url`'),
  port: portSchema.optional().describe('The port. Default: 6379'),
  username: z.string().trim().optional().describe('The ACL user. Default: `default`'),
  password: z.string().optional().describe("The user's password, or the server's `requirepass`"),
  database: z.int().min(0).optional().describe("The database's number. Default: the URL's, or 0"),
  tls: tlsSwitch
    .optional()
    .describe('true for TLS, or your own authority and a client certificate. Default: TLS only for rediss://'),
  protocol: z
    .literal([2, 3])
    .default(3)
    .describe('The version of RESP. With 3 a hash is an object; 2 serves proxies and Redis before version 6'),
};

export const serverSchema = z.strictObject(serverFields).superRefine(requireOneAddress);

const argument = z.union(
  [z.string(), z.number(), z.strictObject({ base64: base64Text.describe('Bytes, written in base64') })],
  { error: 'must be text, a number or { base64 }' },
);

const command = z
  .array(argument, { error: "must be a list such as ['GET', 'key']" })
  .readonly()
  .superRefine((given, context) => {
    const message = problemWithCommand(given);
    if (message) context.addIssue({ code: 'custom', message });
  });

export const redisInput = z
  .strictObject({
    ...serverFields,
    command: command.optional().describe("One command: its name and arguments, such as ['SET', 'key', 'value']"),
    pipeline: z.array(command).readonly().optional().describe('Commands to send at once. Each runs even if one fails'),
    transaction: z
      .array(command.refine((given) => !endsTransaction(given), 'would end the transaction, which the task does'))
      .readonly()
      .optional()
      .describe('Commands to run between MULTI and EXEC, with no other client in between'),
  })
  .superRefine(requireOneAddress)
  .superRefine(exactlyOneOf(['command', 'pipeline', 'transaction']));

export const redisOutput = z.strictObject({
  reply: anyJson.describe('The reply to `command`. null for a pipeline or a transaction'),
  replies: z.array(anyJson).describe('The replies to a pipeline or a transaction, in order. Empty for `command`'),
});

export type ServerInput = z.output<typeof serverSchema>;
export type RedisInput = z.output<typeof redisInput>;
export type RedisOutput = z.output<typeof redisOutput>;
