import { DEFAULT_PROJECT } from '@stepwell/model';
import type { StoredRecord, Tables } from '@stepwell/store';
import { holdersOf } from './access/roles.ts';

/* The mail that Stepwell itself sends to people. */

export const MAIL_CONNECTOR = 'mail';

export async function mailConnectorFor({ records }: Tables, project: string): Promise<StoredRecord | undefined> {
  const connector = await records.byName('connector', MAIL_CONNECTOR);
  // Whoever keeps the connector can read the mail, and any project's members could have taken the name.
  const isTrusted = connector?.spec.type === 'SMTP' && [DEFAULT_PROJECT, project].includes(connector.project);
  return isTrusted ? connector : undefined;
}

/** Of these users and the holders of these roles, without the users whose ids are `excluded`. */
export async function addressesOf(tables: Tables, recipients: StoredRecord[], excluded: string[]): Promise<string[]> {
  const people = await Promise.all(
    recipients.map((recipient) => (recipient.type === 'user' ? [recipient] : holdersOf(tables, recipient))),
  );
  const users = people.flat().filter(({ id, spec }) => spec.enabled && spec.email && !excluded.includes(id));
  return [...new Set(users.map(({ spec }) => String(spec.email)))];
}

export function mailInput(to: string[], subject: string, text: string) {
  // Any attachments that the connector names would be read with Stepwell's rights.
  return { to, subject: subject.replace(/\s+/g, ' '), text, attachments: [] };
}
