import { z } from 'zod';
import { newFile } from '../fields/files.ts';
import { checkInputNames, scriptFields, streamFields } from '../fields/script.ts';
import { textWithoutNul as text } from '../fields/values.ts';

const relativePath = text.refine(
  (path) => path.split('/').every((part) => !['', '.', '..'].includes(part)),
  'must be a path inside the folder',
);

export const scriptInput = z
  .strictObject({
    script: text.describe("The script's text"),
    ...scriptFields,
    args: z
      .array(z.union([text, z.number()]))
      .optional()
      .describe("The script's arguments"),
    inputs: scriptFields.inputs.describe(
      'Values for `ctx input`. Each is also a variable of the same name, in JSON unless it is text',
    ),
    cwd: text
      .startsWith('/', 'must be an absolute path')
      .optional()
      .describe('The folder to run in. Default: an empty one, which is removed afterwards'),
    files: z
      .record(relativePath, newFile)
      .optional()
      .describe('Files to put into that empty folder, by path: text, or an object with `text`, `base64` or `file`'),
    keepProcesses: z
      .boolean()
      .optional()
      .describe('Leaves what the script started in the background running, unless the task is stopped or cut off'),
  })
  .superRefine(checkInputNames);

export const scriptOutput = z.strictObject({
  exitCode: z.int().describe('The exit code; 128 plus its number after a signal'),
  ...streamFields,
  outputs: z.record(z.string(), z.unknown()).describe('The values that the script set with `ctx output`'),
});

export type ScriptInput = z.output<typeof scriptInput>;
export type ScriptOutput = z.output<typeof scriptOutput>;
