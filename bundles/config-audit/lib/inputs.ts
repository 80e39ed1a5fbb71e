import { z } from 'stepwell/flow';

const name = z.string().min(1);

export const gitPlace = z.strictObject({
  connector: name.describe('A GIT connector'),
  path: name.describe('A JSON file in the repository'),
  ref: name.optional().describe("Default: the connector's, or the default branch"),
});

export const goldenSource = z
  .strictObject({
    value: z.record(z.string(), z.unknown()).optional().describe('The configuration itself'),
    setting: name.optional().describe('A setting that holds it'),
    file: name.optional().describe('A file record that holds JSON'),
    git: gitPlace.optional().describe('A file in a repository'),
  })
  .describe('Where the golden configuration is. Give one');

const extraction = z.strictObject({
  from: z.string().optional().describe('A path into the report. Default: all of it'),
  pattern: z.string().optional().describe('A regular expression, whose first group is taken from a text'),
  all: z.boolean().optional().describe('Takes every match of `pattern`, as a list'),
  values: z.record(z.string(), z.unknown()).optional().describe("The device's words, and what stands for each"),
  type: z.enum(['string', 'number', 'boolean']).optional().describe('What the value is converted to'),
  default: z.unknown().optional().describe('For when the report lacks it'),
});

export const device = z
  .discriminatedUnion('protocol', [
    z.strictObject({
      protocol: z.literal('redfish'),
      connector: name.describe('A REST connector whose URL is https://HOST'),
      system: name.optional().describe("The system's Id, if there are several"),
    }),
    z.strictObject({
      protocol: z.literal('mapping'),
      connector: name.optional().describe('Asked for the report'),
      request: z.record(z.string(), z.unknown()).optional().describe("The input of that connector's task"),
      report: z.unknown().optional().describe('In place of `connector`: what the device has reported'),
      mapping: z
        .record(z.string(), z.union([z.string(), extraction]))
        .optional()
        .describe('For each path below golden_config, where the report has it. Default: the report is in that form'),
    }),
  ])
  .describe('What is asked for its report, and how');

export type GoldenSource = z.output<typeof goldenSource>;
export type Device = z.output<typeof device>;
export type Extraction = z.output<typeof extraction>;
