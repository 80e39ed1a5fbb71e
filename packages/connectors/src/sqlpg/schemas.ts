import { z } from 'zod';
import { exactlyOneOf, refuse } from '../fields/rules.ts';
import { anyJson, textWithoutNul as text } from '../fields/values.ts';
import { hostSchema, portSchema, requireOneAddress, urlSchema } from '../network/address.ts';
import { tlsSwitch } from '../network/tls.ts';

const URL_PARAMETERS: Record<string, RegExp> = {
  sslmode: /^(disable|allow|prefer|require|verify-ca|verify-full|no-verify)$/,
  sslrootcert: /^system$/,
  application_name: /^[^\0]*$/,
  options: /^[^\0]*$/,
  channel_binding: /^(prefer|require)$/,
  connect_timeout: /^\d+$/,
};

function problemWithUrl(url: URL): string | undefined {
  if (url.href.includes('%00')) return 'cannot hold a NUL character';
  for (const [name, value] of url.searchParams) {
    const isKnown = Object.hasOwn(URL_PARAMETERS, name);
    if (isKnown && URL_PARAMETERS[name]?.test(value)) continue;
    if (/^ssl(rootcert|cert|key)$/.test(name)) return `cannot name a file in ${name}. Give its text in tls`;
    if (isKnown) return `has a value for ${name} that is not supported`;
    return `has the parameter ${name}, but only these are supported: ${Object.keys(URL_PARAMETERS).join(', ')}`;
  }
  return undefined;
}

export const serverFields = {
  url: urlSchema(['postgres', 'postgresql'], problemWithUrl)
    .optional()
    .describe('The server as postgres://user:password@host:port/database?sslmode=...'),
  host: hostSchema.optional().describe('The host name or IP address, if there is no `url`'),
  port: portSchema.optional().describe('The port. Default: 5432'),
  username: text.trim().optional().describe('The role to sign in as. Required, unless the URL names it'),
  password: text.optional().describe("The role's password"),
  database: text.trim().optional().describe("The database. Default: the URL's, or the one named like the role"),
  tls: tlsSwitch
    .optional()
    .describe(
      "true or false, or your own authority and a client certificate. Default: the URL's sslmode, or else TLS for " +
        'every host but localhost',
    ),
  settings: z
    .record(text, z.union([text, z.number(), z.boolean()]))
    .optional()
    .describe('Settings for this task alone, such as `search_path`, `TimeZone` or `lock_timeout`'),
};

const sql = text.trim().min(1, 'is empty');
const parameters = z.array(z.unknown()).max(65_535).readonly().optional().describe('The values of $1, $2, ...');
const statement = z.strictObject({ sql: sql.describe('One statement'), parameters });

export const sqlpgInput = z
  .strictObject({
    ...serverFields,
    sql: sql.optional().describe('One statement, with $1, $2, ... where values go'),
    parameters,
    transaction: z
      .array(statement)
      .min(1, 'is empty')
      .readonly()
      .optional()
      .describe('Statements that take effect together or not at all'),
    script: sql.optional().describe('Statements with semicolons between them, such as a migration. Gives no rows'),
    readOnly: z
      .boolean()
      .default(false)
      .describe('Runs in a read-only transaction. Only then is the task repeated after a crash of the worker'),
    isolation: z
      .enum(['readCommitted', 'repeatableRead', 'serializable'])
      .optional()
      .describe("The transaction's isolation level. Default: the server's"),
    maxRows: z.int().min(1).max(1_000_000).default(10_000).describe('The most rows that one statement may give'),
    truncate: z.boolean().default(false).describe('Whether to give the first `maxRows` rows of more, and not fail'),
    maxConnections: z
      .int()
      .min(1)
      .default(10)
      .describe('The most connections that one worker opens with this login. Further tasks wait their turn'),
  })
  .superRefine(requireOneAddress)
  .superRefine(exactlyOneOf(['sql', 'transaction', 'script']))
  .superRefine((input, context) => {
    if (input.parameters && (input.transaction || input.script)) refuse(context, 'parameters', 'goes only with sql');
    for (const field of ['readOnly', 'isolation'] as const) {
      if (input.script && input[field])
        refuse(context, field, 'cannot go with script, which manages its own transactions');
    }
  });

const resultFields = {
  command: z.string().describe('What the server did, such as `SELECT` or `CREATE TABLE`. May be empty if `truncated`'),
  rowCount: z.int().describe('How many rows the statement gave or changed. If `truncated`, how many are in `rows`'),
  columns: z.array(z.string()).describe('The names of the columns, in order'),
  rows: z.array(z.record(z.string(), anyJson)).describe('The rows, each an object with a field for each column'),
  truncated: z.boolean().describe('Whether there were more rows than `maxRows`'),
};

const result = z.strictObject(resultFields);

export const sqlpgOutput = z.strictObject({
  ...resultFields,
  results: z
    .array(result)
    .describe("For a transaction or script: each statement's result. The other fields are then the last one's"),
});

export type SqlpgInput = z.output<typeof sqlpgInput>;
export type SqlpgOutput = z.output<typeof sqlpgOutput>;
export type Statement = z.output<typeof statement>;
export type Result = z.output<typeof result>;
