import { z } from 'zod';

/** What users and teams say about themselves. */
export const profileShape = {
  displayName: z.string().max(200).default('').describe('The full name, for people to read'),
  email: z
    .string()
    .trim()
    .check(z.email('must be one address alone, such as ada@example.com'))
    .nullable()
    .default(null)
    .describe("Where to reach them. Messages and approvals are mailed to a user's"),
};
