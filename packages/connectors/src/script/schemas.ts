import { z } from 'zod';
import { checkInputNames, sshInput, sshOutput } from '../ssh/ssh-schemas.ts';

const text = z.string().regex(/^[^\0]*$/, 'cannot hold a NUL character');

const relativePath = text.refine(
  (path) => path.split('/').every((part) => !['', '.', '..'].includes(part)),
  'must be a path inside the folder',
);

export const scriptInput = z
  .strictObject({
    script: text.describe("The script's text"),
    commandPrefix: z
      .union([text.trim().min(1), z.array(text).min(1)])
      .optional()
      .describe("The program that is given the script's file, such as `python3`. Default: the `#!` line, or `/bin/sh`"),
    args: z
      .array(z.union([text, z.number()]))
      .optional()
      .describe("The script's arguments"),
    inputs: z
      .record(z.string(), z.unknown())
      .optional()
      .describe('Values for `ctx input`. Each is also a variable of the same name, in JSON unless it is text'),
    env: sshInput.shape.env,
    cwd: text
      .startsWith('/', 'must be an absolute path')
      .optional()
      .describe('The folder to run in. Default: an empty one, which is removed afterwards'),
    files: z
      .record(
        relativePath,
        z.union([z.string(), z.strictObject({ base64: z.base64(), executable: z.boolean().optional() })]),
      )
      .optional()
      .describe('Files to put into that empty folder, by path: a text, or `{ base64, executable }`'),
    keepProcesses: z
      .boolean()
      .optional()
      .describe('Leaves what the script started in the background running, unless the task is stopped or cut off'),
    expectExitCode: sshInput.shape.expectExitCode,
  })
  .superRefine(checkInputNames);

export const scriptOutput = sshOutput.extend({
  exitCode: z.int().describe('The exit code; 128 plus its number after a signal'),
  outputs: z.record(z.string(), z.unknown()).describe('The values that the script set with `ctx output`'),
});

export type ScriptInput = z.output<typeof scriptInput>;
export type ScriptOutput = z.output<typeof scriptOutput>;
