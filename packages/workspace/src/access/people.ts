import type { RecordKey, Tables } from '@stepwell/store';
import { z } from 'zod';
import { nameSchema } from '../records/names.ts';
import type { Actor } from './actor.ts';

export const peopleSchema = z.strictObject({
  users: z.array(nameSchema).max(200).default([]),
  roles: z.array(nameSchema).max(200).default([]).describe('Whoever holds one, also through a team'),
});

export type People = z.output<typeof peopleSchema>;

export function referencesTo({ users, roles }: People): RecordKey[] {
  return [...users.map((name) => ({ type: 'user', name })), ...roles.map((name) => ({ type: 'role', name }))];
}

/** As a record's `derived.audience` lists them. */
export async function idsOfPeople({ records }: Tables, people: People): Promise<string[]> {
  const found = await Promise.all(referencesTo(people).map(({ type, name }) => records.byName(type, name)));
  return found.flatMap((record) => record?.id ?? []);
}

export function isAmong(actor: Actor, ids: string[]): boolean {
  return ids.includes(actor.id) || actor.roles.some(({ roleId }) => ids.includes(roleId));
}
