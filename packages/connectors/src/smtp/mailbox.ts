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

export const mailboxSchema = z
  .union(
    [
      z.string(),
      z.strictObject({
        name: z.string().optional().describe('The name to show, in any script'),
        address: z.string().describe('The address'),
      }),
    ],
    { error: HINT },
  )
  .refine((given) => parseMailbox(given), `${HINT}. Give several as a list`);

export const mailboxesSchema = z.union([mailboxSchema, z.array(mailboxSchema).readonly()], {
  error: `${HINT}, or a list of those`,
});

export function mailboxesOf(given: z.output<typeof mailboxesSchema> | undefined): Mailbox[] {
  return [given ?? []].flat().flatMap((one) => parseMailbox(one) ?? []);
}
