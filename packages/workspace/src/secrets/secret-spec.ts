import { z } from 'zod';
import { nameSchema } from '../records/names.ts';
import type { OpenRecord } from '../records/record-type.ts';
import { allowedHostSchema } from './allowed-hosts.ts';
import { SECRET_KINDS } from './kinds.ts';

const vaultSchema = z.strictObject({
  url: z.url({ protocol: /^https?$/ }).describe('The address of the Vault server'),
  mount: z.string().min(1).default('secret').describe('Where the KV version 2 engine is mounted'),
  path: z.string().min(1).describe('Of the entry, below the mount'),
  version: z.int().min(1).optional().describe('Default: the latest'),
  namespace: z.string().optional().describe('For Vault Enterprise'),
  token: nameSchema.describe('The secret that holds the Vault token'),
  ca: z.string().optional().describe("Certificates (PEM) of the authorities to trust in place of the system's"),
});

export const secretSpec = z.strictObject({
  kind: z.enum(SECRET_KINDS).describe('Decides which values it has. It cannot change'),
  values: z
    .record(z.string(), z.unknown())
    // Its kind checks them. This tells a client that a password of digits is still a text.
    .meta({ additionalProperties: { type: 'string' } })
    .optional()
    .describe('Write only. Its kind says which there are. Left out or masked, a value stays as it is'),
  vault: vaultSchema.nullable().default(null).describe('Where in HashiCorp Vault the values are, if not here'),
  allowedHosts: z
    .array(allowedHostSchema)
    .max(200)
    .nullable()
    .default(null)
    .describe('Where tasks may send it. Null: anywhere'),
});

export type Secret = OpenRecord<z.output<typeof secretSpec>>;
