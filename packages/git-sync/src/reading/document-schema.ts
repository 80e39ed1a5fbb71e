import { z } from 'zod';

const linesSchema = z.record(z.string(), z.int()).optional();

/** The records of a tree, as a client that has read it sends them. */
export const documentsSchema = z.array(
  z.strictObject({
    ...{ kind: z.string(), name: z.string(), description: z.string().optional(), project: z.string().optional() },
    spec: z.record(z.string(), z.unknown()).default({}),
    ...{ file: z.string().optional(), line: z.int().optional(), lines: linesSchema },
    madeFor: z.string().optional().describe('The flow whose metadata block made it'),
    ...{ completedBy: z.string().optional(), moreLines: linesSchema },
  }),
);
