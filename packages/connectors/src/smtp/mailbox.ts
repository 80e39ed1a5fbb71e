import { z } from 'zod';

export interface Mailbox {
  name: string;
  address: string;
}

const ADDRESS = /^[^\s\p{Cc}<>()[\]\\,;:@"]+@[\p{L}\p{M}\p{N}_.-]+$/u;
const NAMED = /^(?:"((?:[^"\\]|\\.)*)"\s*|([^<>@]*))<([^<>]*)>$/;

/** Reads `a@example.com` or `Name <a@example.com>`. One text is one mailbox, whatever commas its name holds. */
export function parseMailbox(given: string | { name?: string; address: string }): Mailbox | undefined {
  if (typeof given !== 'string') return valid(given.name ?? '', given.address);
  const [, quoted, plain, address = given] = NAMED.exec(given.trim()) ?? [];
  return valid(quoted?.replace(/\\(.)/g, '$1') ?? plain ?? '', address);
}

function valid(name: string, address: string): Mailbox | undefined {
  return ADDRESS.test(address.trim()) ? { name: name.trim(), address: address.trim() } : undefined;
}

const HINT = "must be one address, as 'a@example.com', 'Name <a@example.com>' or { name, address }";

const mailboxObject = z.strictObject({
  name: z.string().optional().describe('The name to show, in any script'),
  address: z.string().describe('The bare address, such as a@example.com'),
});

export const mailboxSchema = z
  .union([z.string(), mailboxObject], { error: HINT })
  .refine((given) => parseMailbox(given), HINT);

const LIST_HINT = `${HINT}. Give several as a list; one text can hold several only if none has a name`;

export const mailboxesSchema = z.union(
  [
    z.string().refine((text) => addressesIn(text).every(parseMailbox), LIST_HINT),
    mailboxObject.refine(parseMailbox, HINT),
    z.array(mailboxSchema).readonly(),
  ],
  { error: LIST_HINT },
);

export function mailboxesOf(given: z.output<typeof mailboxesSchema> | undefined): Mailbox[] {
  const all = typeof given === 'string' ? addressesIn(given) : [given ?? []].flat();
  return all.flatMap((one) => parseMailbox(one) ?? []);
}

/** A text with a name is never split: a name from outside could then add a recipient. */
function addressesIn(text: string): string[] {
  const parts = text.split(/[,;]/).filter((part) => part.trim() !== '');
  return text.includes('<') || parts.length === 0 ? [text] : parts;
}
