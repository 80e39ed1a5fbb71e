import type { Endpoint } from '@stepwell/model';
import { z } from 'zod';
import { hostSchema, portSchema } from '../../network/address.ts';

const loginFields = {
  host: hostSchema.describe('The host name or IP address'),
  port: portSchema.default(22).describe('The port of the SSH server'),
  username: z.string().trim().min(1, 'is empty').describe('The account to sign in as'),
  password: z.string().optional().describe('The password. It also answers a keyboard-interactive password prompt'),
  key: z
    .string()
    .optional()
    .describe('The text of a private key, in OpenSSH, PEM (PKCS#1, SEC1, PKCS#8) or PuTTY format'),
  passphrase: z.string().optional().describe('The passphrase of `key`'),
  answers: z
    .record(z.string().min(1), z.string())
    .optional()
    .describe('Answers to other keyboard-interactive prompts, each under a part of its prompt'),
  hostKey: z
    .union([z.string(), z.array(z.string())], { error: 'must be text, or a list of texts' })
    .optional()
    .describe(
      'The keys to accept from the host: lines of a known_hosts or .pub file, or SHA256 fingerprints. ' +
        'Without it, the key that the host shows first is remembered, and any other is refused',
    ),
  legacyAlgorithms: z
    .boolean()
    .default(false)
    .describe('Whether to offer SHA-1 key exchange, CBC ciphers and DSA host keys too, which old devices need'),
};

const loginSchema = z.strictObject(loginFields);

/** The inputs that say where to connect and as whom, which SSH and SCP share. */
export const targetFields = {
  ...loginFields,
  jump: loginSchema.optional().describe('A host to connect through, with credentials and a host key of its own'),
};

/** Picks the target out of a larger input. */
export const targetSchema = z.object(targetFields);

export type Login = z.output<typeof loginSchema>;
export type Target = z.output<typeof targetSchema>;

const CREDENTIALS = ['password', 'key', 'passphrase', 'answers.*'];
export const TARGET_SECRET_FIELDS = [...CREDENTIALS, ...CREDENTIALS.map((field) => `jump.${field}`)];
export const TARGET_PINNED_FIELDS = ['host', 'port', 'username', 'hostKey', 'legacyAlgorithms', 'jump'];

export function endpointsOf(target: Target): Endpoint[] {
  return [target, ...(target.jump ? [target.jump] : [])].map(({ host, port }) => ({ host, port }));
}
