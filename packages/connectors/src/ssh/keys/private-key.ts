import { createPrivateKey } from 'node:crypto';
import { InvalidInputError } from '@stepwell/model';
import type { ParsedKey } from 'ssh2';
import { cleanPem, withRealLineEnds } from '../../fields/pasted-text.ts';
import { convertPuttyKey } from './putty-key.ts';
import { decodeFields, ed25519PrivateKey } from './wire-format.ts';

const OPENSSH_MAGIC_BYTES = 15;

/** Reads a key in OpenSSH, PKCS#1, SEC1, PKCS#8 or PuTTY format. `prefix` leads the field names in an error. */
export async function readPrivateKey(key: string, passphrase: string | undefined, prefix = ''): Promise<ParsedKey> {
  const text = withRealLineEnds(key).trim();
  const isPutty = text.startsWith('PuTTY-User-Key-File-');
  if (!isPutty && !/-----BEGIN [A-Z ]*PRIVATE KEY-----/.test(text)) {
    throw new InvalidInputError(
      /^(ssh|ecdsa|sk)-\S+ AAAA|PUBLIC KEY/.test(text)
        ? `${prefix}key is a public key. Give the private one, from the file without .pub`
        : `${prefix}key must be the text of a private key, which starts -----BEGIN or PuTTY-User-Key-File`,
    );
  }
  const locked = isEncrypted(text);
  if (locked && !passphrase) throw new InvalidInputError(`${prefix}key is encrypted. Give its ${prefix}passphrase`);

  const { default: ssh2 } = await import('ssh2');
  try {
    const readable = isPutty ? await convertPuttyKey(text, passphrase ?? '') : convertPem(cleanPem(text), passphrase);
    const [parsed] = [ssh2.utils.parseKey(readable, passphrase)].flat();
    if (!parsed || parsed instanceof Error) throw parsed ?? new Error('it is empty');
    return parsed;
  } catch (error) {
    const detail = (error as Error).message;
    if (locked && !(error instanceof RangeError) && !detail.startsWith('Unsupported')) {
      throw new InvalidInputError(`Wrong passphrase: ${prefix}passphrase does not unlock ${prefix}key`);
    }
    throw new InvalidInputError(`${prefix}key is damaged or of an unsupported kind: ${detail}`);
  }
}

function isEncrypted(text: string): boolean {
  const body = /BEGIN OPENSSH PRIVATE KEY-----([^-]+)/.exec(cleanPem(text))?.[1];
  if (!body) return /BEGIN ENCRYPTED |Proc-Type: 4,ENCRYPTED|^\s*Encryption: (?!none)/m.test(text);
  const [cipher] = decodeFields(Buffer.from(body, 'base64').subarray(OPENSSH_MAGIC_BYTES));
  return cipher !== undefined && cipher.toString() !== 'none';
}

/** ssh2 does not read PKCS#8, so OpenSSL reads every format of its own and writes one that ssh2 knows. */
function convertPem(pem: string, passphrase: string | undefined): string {
  if (/BEGIN (OPENSSH|DSA) /.test(pem)) return pem;
  const key = createPrivateKey({ key: pem, passphrase });
  if (key.asymmetricKeyType === 'rsa') return key.export({ type: 'pkcs1', format: 'pem' }).toString();
  if (key.asymmetricKeyType === 'ec') return key.export({ type: 'sec1', format: 'pem' }).toString();
  if (key.asymmetricKeyType !== 'ed25519') throw new RangeError(`its type is ${key.asymmetricKeyType}`);
  const { x = '', d = '' } = key.export({ format: 'jwk' });
  return ed25519PrivateKey(Buffer.from(x, 'base64url'), Buffer.from(d, 'base64url'));
}
