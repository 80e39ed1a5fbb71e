import { z } from 'zod';
import { nameSchema } from './names.ts';

/** A name alone is a team's. */
export function ownerOf(given: string): string {
  return /^(team|user):/.test(given) ? given : `team:${given}`;
}

/** Only a name, and no reference: a flow from Git must not fail to save on a server that lacks its team. */
const ownerSchema = nameSchema.regex(/^(?!(team|user):$)/, 'must be team:NAME or user:NAME').overwrite(ownerOf);

/** These fit Backstage's tags too, so an export loses none. */
const tagSchema = z
  .string()
  .toLowerCase()
  .max(63)
  .regex(/^[a-z0-9:+#]+(-[a-z0-9:+#]+)*$/, 'must be letters, digits and : + #, in words joined by -');

const oneOrMany = (item: z.ZodString) =>
  z.preprocess(
    (given) => (typeof given === 'string' ? given.split(',').map((part) => part.trim()) : given),
    z.array(item).max(50),
  );

/** What a record says about itself for the catalog. */
export const listingShape = {
  owners: oneOrMany(ownerSchema)
    .optional()
    .describe('Who looks after it: `team:NAME` or `user:NAME`. A name alone is a team. Owning gives no rights'),
  tags: oneOrMany(tagSchema).optional().describe('Words to find it by in the catalog'),
  listed: z.boolean().optional().meta({ default: true, description: 'Whether the catalog and the MCP tools offer it' }),
};

export type Listing = z.output<z.ZodObject<typeof listingShape>>;
