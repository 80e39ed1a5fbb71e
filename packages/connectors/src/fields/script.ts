import { z } from 'zod';
import { storedFile } from './files.ts';
import { withoutEditorMarks } from './pasted-text.ts';
import { refuse } from './rules.ts';
import { textWithoutNul as text } from './values.ts';

const VARIABLE_NAME = /^[A-Za-z_]\w*$/;
const BAD_NAME = 'a name takes letters, digits and _, and starts with no digit';

/** Variables that decide what runs. Inputs often come from outside, names included. */
const STEERING = /^(PATH|HOME|TMPDIR|IFS|ENV|SHELLOPTS|PS4|(BASH|LD_|DYLD_|NODE_|PYTHON|PERL|RUBY|STEPWELL_).*)$/;

export function expectExitCodeSchema(code: z.ZodInt) {
  return z
    .union([code, z.array(code).min(1).readonly(), z.literal('any')], {
      error: "must be an exit code as a number, a list of them, or 'any'",
    })
    .default(0)
    .describe("The exit code or codes that count as success, or 'any'");
}

/** The inputs that SSH and SCRIPT share. */
export const scriptFields = {
  commandPrefix: z
    .union([text.trim().min(1), z.array(text).min(1).readonly()], { error: 'must be text, or a list of words' })
    .optional()
    .describe("The program that is given the script's file, such as `bash -eu`. Default: the `#!` line, or `/bin/sh`"),
  inputs: z
    .record(z.string(), z.unknown())
    .optional()
    .describe('Any values. Each is a variable of the same name, in JSON unless it is text'),
  env: z
    .record(z.string().regex(VARIABLE_NAME, BAD_NAME), z.union([text, z.number(), z.boolean()]))
    .optional()
    .describe('Environment variables for the script. Their values never become shell syntax'),
  expectExitCode: expectExitCodeSchema(z.int().min(0).max(255)),
};

/** The outputs that SSH, SCRIPT and PS share. */
export const streamFields = {
  stdout: z.string().describe('The standard output, or its last lines if there is a `stdoutFile`'),
  stderr: z.string().describe('The standard error, or its last lines if there is a `stderrFile`'),
  stdoutFile: storedFile.optional().describe('The standard output as a file, if it is over 4 MB'),
  stderrFile: storedFile.optional().describe('The standard error as a file, if it is over 4 MB'),
};

export function checkInputNames({ inputs = {} }: { inputs?: object }, context: z.RefinementCtx): void {
  for (const name of Object.keys(inputs)) {
    const path = ['inputs', name];
    if (!VARIABLE_NAME.test(name)) refuse(context, path, BAD_NAME);
    if (STEERING.test(name)) refuse(context, path, 'would change how programs run. If that is meant, put it in env');
  }
}

/** One of `inputs` as the value of a variable. */
export function variableText(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value ?? null);
}

/** A script in a template string often starts on its second line, where some interpreters stumble over `#!`. */
export function cleanScript(script: string): string {
  return withoutEditorMarks(script).replace(/^\s+(?=#!)/, '');
}

/** The words before the script's file. The file itself is not run, since /tmp is often mounted noexec. */
export function interpreterOf(
  commandPrefix: string | readonly string[] | undefined,
  script: string,
): readonly string[] {
  if (typeof commandPrefix === 'object') return commandPrefix;
  const line = commandPrefix ?? /^#!(.*)/.exec(script)?.[1]?.trim();
  return line ? line.split(/\s+/) : ['/bin/sh'];
}

/** A word of a POSIX shell that stands for exactly this text. */
export function quote(word: string): string {
  return `'${word.replaceAll("'", `'\\''`)}'`;
}
