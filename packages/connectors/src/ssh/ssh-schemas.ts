import { z } from 'zod';
import { targetFields } from './connection/target.ts';

const text = z.string().regex(/^[^\0]*$/, 'cannot hold a NUL character');
const exitCode = z.int().min(0).max(255);
const SCRIPT_ONLY_FIELDS = ['interpreter', 'inputs', 'env', 'cwd', 'sudo', 'sudoUser'] as const;

const VARIABLE_NAME = /^[A-Za-z_]\w*$/;
const BAD_NAME = 'a name takes letters, digits and _, and starts with no digit';

/** Variables that decide what runs. Inputs often come from outside, names included. */
const STEERING = /^(PATH|HOME|TMPDIR|IFS|ENV|SHELLOPTS|PS4|(BASH|LD_|DYLD_|NODE_|PYTHON|PERL|RUBY|STEPWELL_).*)$/;

export function checkInputNames({ inputs = {} }: { inputs?: object }, context: z.RefinementCtx): void {
  for (const name of Object.keys(inputs)) {
    const refuse = (message: string) => context.addIssue({ code: 'custom', path: ['inputs', name], message });
    if (!VARIABLE_NAME.test(name)) refuse(BAD_NAME);
    if (STEERING.test(name)) refuse('would change how programs run. If that is meant, put it in env');
  }
}

export const sudoFields = {
  sudo: z.boolean().optional().describe('Whether to run the script through sudo. Default: only if `sudoUser` is given'),
  sudoUser: z
    .string()
    // The name is the one input that the login shell sees, and no way of quoting suits every shell.
    .regex(/^\w[\w.@-]*$/, 'must be the name of an account')
    .optional()
    .describe('The account that sudo runs the script as. Default: root'),
  sudoPassword: z
    .string()
    .regex(/^[^\r\n]*(\r?\n)?$/, 'must be one line')
    .optional()
    .describe('The password to give if sudo asks for one. Default: `password`'),
};

export const sshInput = z
  .strictObject({
    ...targetFields,
    script: text.optional().describe('The script to run. It outlives a dropped connection and a restart of Stepwell'),
    interpreter: z
      .union([text.trim().min(1), z.array(text).min(1)])
      .optional()
      .describe(
        "The program that is given the script's file, such as `bash -eu`. Default: the `#!` line, or `/bin/sh`",
      ),
    inputs: z
      .record(z.string(), z.unknown())
      .optional()
      .describe('Any values. Each is a variable of the same name, in JSON unless it is text'),
    env: z
      .record(z.string().regex(VARIABLE_NAME, BAD_NAME), z.union([text, z.number(), z.boolean()]))
      .optional()
      .describe('Environment variables for the script. Their values never become shell syntax'),
    cwd: text.min(1).optional().describe('The folder to run the script in. Default: the one that a login starts in'),
    ...sudoFields,
    tempFolder: text
      .startsWith('/', 'must be an absolute path')
      .optional()
      .describe('Where on the host the script and its output are kept while it runs. Default: `$TMPDIR`, or `/tmp`'),
    command: text
      .min(1)
      .optional()
      .describe('In place of `script`: one command, sent as it is, for a device with no shell. It cannot re-attach'),
    stdin: z.string().optional().describe('Text for the standard input of `command`'),
    expectExitCode: z
      .union([exitCode, z.array(exitCode).min(1), z.literal('any')])
      .default(0)
      .describe('The exit code or codes that count as success, or `any`'),
  })
  .superRefine(checkInputNames)
  .superRefine((input, context) => {
    const refuse = (field: string, message: string) => context.addIssue({ code: 'custom', path: [field], message });
    for (const [name, value] of Object.entries(input.inputs ?? {}))
      if (typeof value === 'string' && value.includes('\0')) refuse('inputs', `${name} cannot hold a NUL character`);
    if (input.command === undefined) {
      if (input.script === undefined) refuse('script', 'is required, or command for a device with no shell');
      if (input.stdin !== undefined) refuse('stdin', 'goes with command. Pass values to a script in env');
      return;
    }
    if (input.script !== undefined) refuse('command', 'cannot be given together with script');
    for (const field of SCRIPT_ONLY_FIELDS) if (input[field]) refuse(field, 'goes with script, not with command');
  });

const storedFile = z.object({
  name: z.string().describe('The name of the file record'),
  size: z.number().describe('Its size in bytes'),
  contentType: z.string().describe('Its media type'),
});

export const sshOutput = z.object({
  exitCode: z
    .int()
    .nullable()
    .describe('The exit code; 128 plus its number after a signal. Null if a device gave none'),
  stdout: z.string().describe('The standard output, or its last lines if there is a `stdoutFile`'),
  stderr: z.string().describe('The standard error, or its last lines if there is a `stderrFile`'),
  outputs: z.record(z.string(), z.string()).describe('The values that the script wrote to the file `$STEPWELL_OUTPUT`'),
  stdoutFile: storedFile.optional().describe('The standard output as a file, if it is over 4 MB'),
  stderrFile: storedFile.optional().describe('The standard error as a file, if it is over 4 MB'),
});

export type SshInput = z.output<typeof sshInput>;
export type SshOutput = z.output<typeof sshOutput>;
