import { z } from 'zod';
import { contentFields, hasOneContent } from '../fields/files.ts';
import { refuse } from '../fields/rules.ts';
import { tokenText } from '../fields/values.ts';
import { hostSchema, portSchema, requireOneAddress, urlSchema } from '../network/address.ts';
import { tlsSwitch } from '../network/tls.ts';
import { mailboxesSchema, mailboxSchema } from './mailbox.ts';

const RESERVED_HEADER = /^(from|to|cc|bcc|reply-to|subject|mime-version|content-(type|transfer-encoding))$/i;

export const serverFields = {
  url: urlSchema(['smtp', 'smtps'], (url) =>
    url.pathname.length > 1 || url.search ? 'cannot have a path or a query' : undefined,
  )
    .optional()
    .describe('The server as smtp://user:password@host:port, or smtps:// for implicit TLS'),
  host: hostSchema.optional().describe('The host name or IP address, if there is no `url`'),
  port: portSchema.optional().describe('The port. Default: 587; 465 with `startTls: false`, and 25 with `tls: false`'),
  tls: tlsSwitch
    .optional()
    .describe('false to send unencrypted, or your own authority and a client certificate. Default: true'),
  startTls: z
    .boolean()
    .optional()
    .describe(
      'Whether TLS begins by STARTTLS, and not with the first byte. Default: true, but for port 465 and smtps://',
    ),
  username: z.string().trim().optional().describe('The account to sign in as. Without it the task does not sign in'),
  password: z.string().optional().describe("The account's password"),
  token: tokenText.optional().describe('An OAuth 2 access token, sent by XOAUTH2 in place of a password'),
  clientName: hostSchema.optional().describe("The name to greet the server with. Default: the worker's host name"),
};

export const serverSchema = z.strictObject(serverFields).superRefine(requireOneAddress);

const attachment = z
  .strictObject({
    ...contentFields,
    filename: z.string().min(1).optional().describe("The name to show. Default for a file: the end of the record's"),
    contentType: z
      .string()
      .regex(/^[\w.+-]+\/[\w.+-]+(;[ -~]*)?$/, 'must be a media type such as application/pdf')
      .refine((type) => !/^multipart\//i.test(type), 'cannot be a multipart type')
      .optional()
      .describe("The media type. Default: the record's, or one that fits the file name"),
    cid: z
      .string()
      .regex(/^[\w.@+-]+$/, 'must be letters, digits and . @ + - _')
      .optional()
      .describe('Makes it an inline image, which the HTML shows with <img src="cid:...">'),
  })
  .superRefine(hasOneContent);

export const smtpInput = z
  .strictObject({
    ...serverFields,
    from: mailboxSchema.describe("The sender: 'a@example.com', 'Name <a@example.com>' or { name, address }"),
    to: mailboxesSchema
      .optional()
      .describe('A recipient written like `from`, a list of them, or bare addresses with commas between them'),
    cc: mailboxesSchema.optional().describe('Recipients of a copy'),
    bcc: mailboxesSchema.optional().describe('Recipients whom the others do not see'),
    replyTo: mailboxesSchema.optional().describe('Where replies should go'),
    subject: z.string().describe('The subject line, in any script'),
    text: z.string().optional().describe('The body as plain text'),
    html: z.string().optional().describe('The body as HTML. With `text` too, the mail program chooses'),
    attachments: z.array(attachment).readonly().optional().describe('Attachments, each of `file`, `text` or `base64`'),
    headers: z.record(z.string(), z.string()).optional().describe('More headers, such as `In-Reply-To`'),
  })
  .superRefine(requireOneAddress)
  .superRefine((input, context) => {
    if ([input.to, input.cc, input.bcc].flatMap((field) => field ?? []).length === 0) {
      refuse(context, 'to', 'needs an address, unless cc or bcc has one');
    }
    for (const name of Object.keys(input.headers ?? {})) {
      const path = ['headers', name];
      if (!/^[!-9;-~]+$/.test(name)) refuse(context, path, 'is not a valid header name');
      if (RESERVED_HEADER.test(name)) refuse(context, path, 'is set from other fields');
    }
  });

const refusal = z.strictObject({
  address: z.string().describe("The recipient's address"),
  status: z.int().describe('The SMTP status. 4xx means that a later try could succeed'),
  response: z.string().describe("The server's words"),
});

export const smtpOutput = z.strictObject({
  messageId: z.string().describe('The Message-ID header, with its angle brackets'),
  accepted: z.array(z.string()).describe('The recipients for whom the server took the mail'),
  rejected: z.array(refusal).describe('The recipients whom the server refused'),
  response: z.string().describe("The server's last answer, which often holds its queue id"),
});

export type ServerInput = z.output<typeof serverSchema>;
export type SmtpInput = z.output<typeof smtpInput>;
export type Attachment = z.output<typeof attachment>;
export type Refusal = z.output<typeof refusal>;
