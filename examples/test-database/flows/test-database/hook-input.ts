import { z } from 'stepwell/flow';

/** What these hooks use of their input. The name goes into SQL, so it is held to its pattern here too. */
export const hookInput = z.looseObject({
  attributes: z.object({ database: z.string().regex(/^[a-z][a-z0-9_]{0,39}$/), connections: z.int() }),
  secrets: z.object({ password: z.string() }),
});

export const CONNECTOR = 'test-postgres';

/** Of the database and of its login. With the prefix, no order can take over or drop one that was made by hand. */
export const nameOf = ({ database }: { database: string }) => `ordered_${database}`;
