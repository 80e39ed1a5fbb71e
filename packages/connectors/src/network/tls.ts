import { X509Certificate } from 'node:crypto';
import { type ConnectionOptions, createSecureContext } from 'node:tls';
import { InvalidInputError } from '@stepwell/model';
import { z } from 'zod';
import { cleanPem } from '../fields/pasted-text.ts';

/** The `tls` input that every task type with TLS shares. */
export const tlsSchema = z.strictObject({
  ca: z.string().optional().describe("Certificates (PEM) of the authorities to trust in place of the system's"),
  cert: z.string().optional().describe('A client certificate (PEM)'),
  key: z.string().optional().describe("The client certificate's private key (PEM)"),
  passphrase: z.string().optional().describe('The passphrase of `key`'),
  serverName: z
    .string()
    .trim()
    .optional()
    .describe("The name to expect in the server's certificate, if not the host's"),
  verify: z.boolean().default(true).describe("Whether to check the server's certificate"),
});

/** For a protocol that may also go unencrypted, where no URL's scheme need say so. */
export const tlsSwitch = z.union([z.boolean(), tlsSchema], {
  error: 'must be true, false, or an object with ca, cert, key, passphrase, serverName or verify',
});

export type TlsInput = z.output<typeof tlsSchema>;

export const TLS_SECRET_FIELDS = ['tls.key', 'tls.passphrase'];

/** Options for `tls.connect`. Bad key material is refused here, by field, and not in the middle of a handshake. */
export function tlsOptions(tls: TlsInput | undefined): ConnectionOptions {
  if (!tls) return { rejectUnauthorized: true };
  if (Boolean(tls.cert) !== Boolean(tls.key)) throw new InvalidInputError('Give tls.cert and tls.key together');
  const material = {
    ca: pemField(tls.ca, 'tls.ca'),
    cert: pemField(tls.cert, 'tls.cert'),
    key: pemField(tls.key, 'tls.key'),
    passphrase: tls.passphrase,
  };
  if (material.ca) assertCertificates(material.ca);
  if (material.key) assertUsable(material);
  return { ...material, rejectUnauthorized: tls.verify, ...(tls.serverName && { servername: tls.serverName }) };
}

function pemField(text: string | undefined, field: string): string | undefined {
  if (!text) return undefined;
  if (!text.includes('-----BEGIN ')) throw new InvalidInputError(`${field} must be PEM text, which starts -----BEGIN`);
  return cleanPem(text);
}

/** OpenSSL passes over what it cannot read, and the server's certificate would then get the blame. */
function assertCertificates(ca: string): void {
  try {
    new X509Certificate(ca);
  } catch {
    throw new InvalidInputError('tls.ca holds no certificate that can be read. It may be cut short, or be a key');
  }
}

function assertUsable(material: ConnectionOptions): void {
  try {
    createSecureContext(material);
  } catch (error) {
    const detail = (error as Error).message;
    if (/bad decrypt|bad password|interrupted or cancelled/i.test(detail)) {
      throw new InvalidInputError('tls.key is encrypted, and tls.passphrase is wrong or missing');
    }
    if (/key values mismatch/i.test(detail)) throw new InvalidInputError('tls.key does not belong to tls.cert');
    throw new InvalidInputError(`tls.cert or tls.key cannot be read: ${detail}`);
  }
}
