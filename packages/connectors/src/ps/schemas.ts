import { isIP } from 'node:net';
import { z } from 'zod';
import { routeFields } from '../http/api-schemas.ts';
import { storedFile } from '../service/fields.ts';

const exitCode = z.int();
const text = z.string().regex(/^[^\0]*$/, 'cannot hold a NUL character');

export const psConnection = z.strictObject({
  host: z
    .string()
    .refine(
      (host) => isIP(host) || /^[\w.-]+$/.test(host),
      'must be a host name or an IP address, with no port or https://',
    )
    .describe("The machine's name or IP address"),
  port: z.int().min(1).max(65_535).default(5986).describe("The port of WinRM's HTTPS listener"),
  path: z
    .string()
    .regex(/^(\/[\w-]+)+$/, 'must be a path such as /wsman')
    .default('/wsman')
    .describe("The listener's path"),
  auth: z.enum(['ntlm', 'basic']).default('ntlm').describe('How to sign in. Basic works for local accounts only'),
  username: z
    .string()
    .regex(/^[^:]+$/, 'must be the name of an account')
    .describe('The account: `name`, `DOMAIN\\name` or `name@domain`'),
  password: z.string().describe("The account's password"),
  ...routeFields,
});

export const psInput = psConnection.extend({
  script: z.string().min(1).describe('The PowerShell script to run'),
  parameters: z
    .record(z.string(), z.json())
    .default({})
    .describe("Values for the script's `param(...)` block. They never become PowerShell syntax"),
  env: z
    .record(z.string().regex(/^[^=\0]+$/), z.union([text, z.number(), z.boolean()]))
    .default({})
    .describe('Environment variables for the script. Their values never become PowerShell syntax'),
  cwd: text.min(1).optional().describe("The folder to run the script in. Default: the account's home"),
  edition: z
    .enum(['powershell', 'pwsh'])
    .default('powershell')
    .describe("Windows PowerShell, or 'pwsh' for PowerShell 7"),
  expectExitCode: z
    .union([exitCode, z.array(exitCode).min(1).readonly(), z.literal('any')])
    .default(0)
    .describe('The exit code or codes that count as success, such as `[0, 3010]`, or `any`'),
});

export const psOutput = z.strictObject({
  exitCode: z.int().describe('The exit code, as a signed 32-bit number'),
  stdout: z.string().describe('What the script wrote, or its last lines if there is a `stdoutFile`'),
  stderr: z.string().describe('Its errors, or their last lines if there is a `stderrFile`'),
  stdoutFile: storedFile.optional().describe('What the script wrote as a file, if it is over 4 MB'),
  stderrFile: storedFile.optional().describe('Its errors as a file, if they are over 4 MB'),
});

export type PsConnection = z.output<typeof psConnection>;
export type PsInput = z.output<typeof psInput>;
export type PsOutput = z.output<typeof psOutput>;
