import { z } from 'zod';
import { sshInput, sshOutput } from '../ssh/ssh-schemas.ts';

const text = z.string().regex(/^[^\0]*$/, 'cannot hold a NUL character');

const relativePath = text.refine(
  (path) => path.split('/').every((part) => !['', '.', '..'].includes(part)),
  'must be a path inside the folder',
);

/** Variables that decide what runs. Inputs often come from outside, names included. */
const STEERING = /^(PATH|HOME|TMPDIR|IFS|ENV|SHELLOPTS|PS4|(BASH|LD_|DYLD_|NODE_|PYTHON|PERL|RUBY|STEPWELL_).*)$/;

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
    expectExitCode: sshInput.shape.expectExitCode,
  })
  .superRefine(({ inputs = {} }, context) => {
    for (const name of Object.keys(inputs)) {
      const refuse = (message: string) => context.addIssue({ code: 'custom', path: ['inputs', name], message });
      if (!/^[A-Za-z_]\w*$/.test(name)) refuse('a name takes letters, digits and _, and starts with no digit');
      if (STEERING.test(name)) refuse('would change how programs run. If that is meant, put it in env');
    }
  });

export const scriptOutput = sshOutput.extend({
  exitCode: z.int().describe('The exit code; 128 plus its number after a signal'),
  outputs: z.record(z.string(), z.unknown()).describe('The values that the script set with `ctx output`'),
});

export type ScriptInput = z.output<typeof scriptInput>;
export type ScriptOutput = z.output<typeof scriptOutput>;
