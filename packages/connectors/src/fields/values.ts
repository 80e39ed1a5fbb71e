import { z } from 'zod';

// biome-ignore lint/suspicious/noExplicitAny: only a flow's author knows a reply's shape, and reads it with no cast
export const anyJson: z.ZodType<any> = z.unknown();

/** For programs and protocols that end a text at a NUL, and would read what follows as the next. */
export const textWithoutNul = z.string().regex(/^[^\0]*$/, 'cannot hold a NUL character');

/** The `base64` command breaks its output into lines. */
export const base64Text = z
  .string()
  .overwrite((text) => text.replace(/\s/g, ''))
  .check(z.base64('must be base64'));

/** A token that was read from a file ends in a newline, and one copied from a header starts with its scheme. */
export const tokenText = z
  .string()
  .trim()
  .overwrite((text) => text.replace(/^Bearer\s+/i, ''));

export const maxPages = z.int().positive().optional().describe('The most pages to fetch. Default: all of them');

export const scopesSchema = z.union(
  [z.string().trim().min(1), z.array(z.string().min(1)).min(1, 'is empty').readonly()],
  {
    error: 'must be a list of scopes, or text with spaces between them',
  },
);
