import { z } from 'zod';
import { expectExitCodeSchema, streamFields } from '../fields/script.ts';
import { textWithoutNul as text } from '../fields/values.ts';
import { routeFields } from '../http/schemas.ts';
import { hostSchema, portSchema } from '../network/address.ts';

export const psConnection = z.strictObject({
  host: hostSchema.describe('The host name or IP address'),
  port: portSchema.default(5986).describe("The port of WinRM's HTTPS listener"),
  path: z
    .string()
    .regex(/^(\/[\w-]+)+$/, 'must be a path such as /wsman')
    .default('/wsman')
    .describe("The listener's path"),
  auth: z.enum(['ntlm', 'basic']).default('ntlm').describe('How to sign in. Basic works for local accounts only'),
  username: z
    .string()
    .trim()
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
  expectExitCode: expectExitCodeSchema(z.int()),
});

export const psOutput = z.strictObject({
  exitCode: z.int().describe('The exit code, as a signed 32-bit number'),
  ...streamFields,
});

export type PsConnection = z.output<typeof psConnection>;
export type PsInput = z.output<typeof psInput>;
export type PsOutput = z.output<typeof psOutput>;
