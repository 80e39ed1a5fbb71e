import { domainToASCII } from 'node:url';
import { formatBytes, LIMITS, LimitExceededError, type TaskContext } from '@stepwell/model';
import type { MailComposerAttachment } from 'nodemailer/lib/mail-composer';
import { fileNameOf } from '../fields/files.ts';
import { mailboxesOf } from './mailbox.ts';
import type { Attachment, SmtpInput } from './schemas.ts';

export interface Mail {
  messageId: string;
  from: string;
  to: string[];
  content: Buffer;
}

/** Builds the whole mail before anything connects, so that a missing attachment sends nothing. */
export async function compose(input: SmtpInput, context: TaskContext): Promise<Mail> {
  const { default: MailComposer } = await import('nodemailer/lib/mail-composer');
  const from = mailboxesOf(input.from);
  const attachments: MailComposerAttachment[] = [];
  let size = 0;
  for (const attachment of input.attachments ?? []) {
    const loaded = await load(attachment, LIMITS.fileBytes - size, context);
    size += loaded.content.length;
    attachments.push(loaded);
  }
  const hasOwnId = Object.keys(input.headers ?? {}).some((name) => name.toLowerCase() === 'message-id');
  const domain = domainToASCII(from[0]?.address.split('@')[1] ?? '') || 'localhost';
  const message = new MailComposer({
    from,
    to: mailboxesOf(input.to),
    cc: mailboxesOf(input.cc),
    bcc: mailboxesOf(input.bcc),
    replyTo: mailboxesOf(input.replyTo),
    subject: input.subject,
    text: input.text,
    html: input.html,
    attachments,
    headers: Object.entries(input.headers ?? {}).map(([key, value]) => ({ key, value })),
    // Every attempt has the same id, by which a mail system can drop a mail that a retry sent twice.
    messageId: hasOwnId ? undefined : `<${context.executionId}@${domain}>`,
    disableFileAccess: true,
    disableUrlAccess: true,
  }).compile();
  const envelope = message.getEnvelope();
  return { messageId: message.messageId(), from: envelope.from || '', to: envelope.to, content: await message.build() };
}

async function load({ file, text, base64, ...details }: Attachment, room: number, context: TaskContext) {
  if (file === undefined) {
    return { ...details, content: text === undefined ? Buffer.from(base64 ?? '', 'base64') : Buffer.from(text) };
  }
  const record = await context.files.read(fileNameOf(file));
  const chunks: Uint8Array[] = [];
  for await (const chunk of record.content) {
    context.signal.throwIfAborted();
    if (record.size > room) {
      throw new LimitExceededError(`The attachments are larger than the limit of ${formatBytes(LIMITS.fileBytes)}`);
    }
    chunks.push(chunk);
  }
  // For a record of no particular type, the file name says more.
  const recordType = record.contentType === 'application/octet-stream' ? undefined : record.contentType;
  return {
    cid: details.cid,
    filename: details.filename ?? record.name.split('/').at(-1),
    contentType: details.contentType ?? recordType,
    content: Buffer.concat(chunks),
  };
}
