import { z } from 'zod';
import { refuse } from '../fields/rules.ts';
import { checkInputNames, scriptFields, streamFields } from '../fields/script.ts';
import { textWithoutNul as text } from '../fields/values.ts';
import { targetFields } from './connection/target.ts';

const SCRIPT_ONLY_FIELDS = ['commandPrefix', 'inputs', 'env', 'cwd', 'sudo', 'sudoUser'] as const;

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
    ...scriptFields,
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
  })
  .superRefine(checkInputNames)
  .superRefine((input, context) => {
    for (const [name, value] of Object.entries(input.inputs ?? {}))
      if (typeof value === 'string' && value.includes('\0'))
        refuse(context, 'inputs', `${name} cannot hold a NUL character`);
    if (input.command === undefined) {
      if (input.script === undefined) refuse(context, 'script', 'is required, or command for a device with no shell');
      if (input.stdin !== undefined) refuse(context, 'stdin', 'goes with command. Pass values to a script in env');
      return;
    }
    if (input.script !== undefined) refuse(context, 'command', 'cannot go with script');
    for (const field of SCRIPT_ONLY_FIELDS)
      if (input[field]) refuse(context, field, 'goes with script, not with command');
  });

export const sshOutput = z.object({
  exitCode: z
    .int()
    .nullable()
    .describe('The exit code; 128 plus its number after a signal. Null if a device gave none'),
  ...streamFields,
  outputs: z.record(z.string(), z.string()).describe('The values that the script wrote to the file `$STEPWELL_OUTPUT`'),
});

export type SshInput = z.output<typeof sshInput>;
export type SshOutput = z.output<typeof sshOutput>;
