import type { Tables } from '@stepwell/store';
import { z } from 'zod';
import { nameSchema } from '../records/names.ts';
import type { Actor } from './actor.ts';

export const peopleSchema = z.strictObject({
  users: z.array(nameSchema).max(200).default([]).describe('By name'),
  roles: z.array(nameSchema).max(200).default([]).describe('Whoever holds one, also through a team'),
});

export type People = z.output<typeof peopleSchema>;

export function referencesTo({ users, roles }: People): z.output<typeof recipientsSchema> {
  return [
    ...users.map((name) => ({ type: 'user' as const, name })),
    ...roles.map((name) => ({ type: 'role' as const, name })),
  ];
}

/** As a record's `derived.audience` lists them. */
export async function idsOfPeople({ records }: Tables, people: People): Promise<string[]> {
  const found = await Promise.all(referencesTo(people).map(({ type, name }) => records.byName(type, name)));
  return found.flatMap((record) => record?.id ?? []);
}

export function isAmong(actor: Actor, ids: string[]): boolean {
  return ids.includes(actor.id) || actor.roles.some(({ roleId }) => ids.includes(roleId));
}

/** Those who are asked, as a message and an approval show them. */
export const recipientsSchema = z.array(
  z.object({
    type: z.enum(['user', 'role']).describe('A role stands for all who hold it'),
    name: z.string().describe("The user's or the role's"),
  }),
);

/** What each response to a message or an approval has. */
export const responseShape = {
  by: z.string().describe("The user's name"),
  userId: z.string().describe("The user's id"),
  at: z.string().describe('When it was given'),
  rejected: z.boolean().describe('Whether it is a no'),
  comment: z.string().describe('What they said with it'),
};
