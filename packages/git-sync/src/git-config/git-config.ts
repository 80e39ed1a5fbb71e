import { isRefName, remoteFields } from '@stepwell/connectors';
import { type OpenRecord, rolesSchema } from '@stepwell/workspace';
import { z } from 'zod';
import { pathMappingSchema } from '../reading/path-mapping.ts';

const { url, username, password, token, key, passphrase, hostKey, tls, proxy } = remoteFields;

const removable = <Field extends z.ZodType>(field: Field) => field.nullable().describe(field.description ?? '');

/** Where a tree is. A credential may be `{{secret:NAME}}`, and null removes one. */
export const gitSourceShape = {
  url: url.trim(),
  ref: z
    .string({ error: 'must be a text. Put a number such as 1.10 in quotes' })
    .trim()
    .refine(isRefName, 'is not a valid name for a Git ref. Give a branch, tag or commit, such as main')
    .nullable()
    .default(null)
    .describe('A branch, a tag or a commit. Null: the default branch'),
  username: removable(username),
  password: removable(password),
  token: removable(token),
  key: removable(key),
  passphrase: removable(passphrase),
  hostKey: removable(hostKey),
  tls: removable(tls),
  proxy: removable(proxy),
};

export const gitConfigSpec = z.strictObject({
  ...gitSourceShape,
  enabled: z.boolean().default(true).describe('A disabled one does not sync, and its records stay'),
  priority: z.int().default(100).describe('Of two configs that hold one name, the lower wins'),
  pathMapping: pathMappingSchema
    .nullable()
    .default(null)
    .describe('Globs by what they are read as. Null: flows/, schedulers/, settings/, files/ and resources/'),
  pushSecret: z.string().min(1).nullish().describe('What a push webhook is signed with. Without it, none is taken'),
  roles: rolesSchema.optional(),
});

export type GitConfig = OpenRecord<z.output<typeof gitConfigSpec>>;

const issuesSchema = z.array(
  z.object({
    message: z.string().describe('What is wrong'),
    file: z.string().optional().describe('From the root of the repository'),
    line: z.int().optional().describe('Counted from 1'),
    column: z.int().optional().describe('The place in that line'),
    path: z.string().optional().describe('The field at fault, as a dotted path'),
  }),
);

const changeSchema = z.object({
  kind: z.string().describe('The type of the record'),
  name: z.string().describe('The name of the record'),
  result: z.enum(['created', 'updated', 'deleted']).describe('What the sync did to it'),
});

export const lastSyncSchema = z.object({
  result: z
    .enum(['synced', 'partial', 'failed'])
    .describe('Partial: with errors or conflicts. Failed: nothing changed'),
  commit: z.string().nullable().describe('The commit that is live'),
  at: z.iso.datetime().describe('When it ended'),
  durationMs: z.int().describe('How long it took, with the fetch'),
  compiled: z.int().describe('How many scripts it had to compile'),
  counts: z
    .record(z.enum(['created', 'updated', 'deleted', 'unchanged', 'conflicts', 'errors']), z.int())
    .describe('How many were `created`, `updated`, `deleted` and `unchanged`, and how many `conflicts` and `errors`'),
  changes: z.array(changeSchema).describe('The first 200 records that it changed'),
  conflicts: issuesSchema.describe('The first 200 names that a bundle or another config holds'),
  errors: issuesSchema.describe('The first 200 faults'),
});

export type LastSync = z.output<typeof lastSyncSchema>;

/** What is noted on a config. It is due for a sync while the last one has not served its version and all requests. */
export interface SyncState {
  requests?: number;
  served?: { version: number; requests: number };
  lastSync?: LastSync;
}

export function syncStateOf({ derived }: Pick<GitConfig, 'derived'>): SyncState {
  return derived;
}
