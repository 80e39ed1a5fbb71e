import { isRefName, remoteFields } from '@stepwell/connectors';
import { type OpenRecord, rolesSchema } from '@stepwell/workspace';
import { z } from 'zod';
import { pathMappingSchema } from '../reading/path-mapping.ts';

const { url, username, password, token, key, passphrase, hostKey, tls, proxy } = remoteFields;

/** Where a tree is. A credential may be `{{secret:NAME}}`, and null removes one. */
export const gitSourceShape = {
  url: url.trim(),
  ref: z
    .string({ error: 'must be a text. Put a number such as 1.10 in quotes' })
    .trim()
    .refine(isRefName, 'is not a valid name for a Git ref')
    .nullable()
    .default(null)
    .describe('A branch, a tag or a commit. Null: the default branch'),
  username: username.nullable(),
  password: password.nullable(),
  token: token.nullable(),
  key: key.nullable(),
  passphrase: passphrase.nullable(),
  hostKey: hostKey.nullable(),
  tls: tls.nullable(),
  proxy: proxy.nullable(),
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
    message: z.string(),
    file: z.string().optional(),
    line: z.int().optional(),
    column: z.int().optional(),
    path: z.string().optional(),
  }),
);

export const lastSyncSchema = z.object({
  result: z
    .enum(['synced', 'partial', 'failed'])
    .describe('Partial: with errors or conflicts. Failed: nothing changed'),
  commit: z.string().nullable().describe('The commit that is live'),
  at: z.iso.datetime(),
  durationMs: z.int(),
  compiled: z.int().describe('How many scripts it had to compile'),
  counts: z.record(z.enum(['created', 'updated', 'deleted', 'unchanged', 'conflicts', 'errors']), z.int()),
  changes: z.array(z.object({ kind: z.string(), name: z.string(), result: z.enum(['created', 'updated', 'deleted']) })),
  conflicts: issuesSchema,
  errors: issuesSchema,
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
