import { z } from 'zod';

const linesSchema = z.record(z.string(), z.int()).optional();

/** The records of a tree, as a client that has read it sends them. */
export const documentsSchema = z.array(
  z.strictObject({
    kind: z.string().describe('The type of the record'),
    name: z.string().describe('Unique in its type'),
    description: z.string().optional().describe('What the record is for'),
    project: z.string().optional().describe('The project that it lies in'),
    spec: z.record(z.string(), z.unknown()).default({}).describe("The record's own fields"),
    file: z.string().optional().describe('The file that it was read from, for messages'),
    line: z.int().optional().describe('Where in that file it starts'),
    lines: linesSchema.describe('The line of each field'),
    madeFor: z.string().optional().describe('The flow whose metadata block made it'),
    completedBy: z.string().optional().describe('A file of records that gave it further fields'),
    moreLines: linesSchema.describe('The line of each field in that file'),
  }),
);
