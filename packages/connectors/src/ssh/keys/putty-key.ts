import { createDecipheriv, createHash, createHmac } from 'node:crypto';
import { linesOf } from '../../fields/pasted-text.ts';
import { decodeFields, ed25519PrivateKey, encodeFields, opensshPrivateKey } from './wire-format.ts';

const MOST_ARGON2_KILOBYTES = 256 * 1024;
const MOST_ARGON2_PASSES = 1000;

interface Secrets {
  cipherKey: Buffer;
  iv: Buffer;
  macKey: Buffer;
}

/** Turns a .ppk file of version 2 or 3 into OpenSSH's format. Throws if it is damaged or the passphrase is wrong. */
export async function convertPuttyKey(text: string, passphrase: string): Promise<string> {
  const lines = linesOf(text);
  const lineOf = (name: string) => lines.findIndex((line) => line.startsWith(`${name}:`));
  const header = (name: string) => lines[lineOf(name)]?.slice(name.length + 2) ?? '';
  const block = (name: string) =>
    Buffer.from(lines.slice(lineOf(name) + 1, lineOf(name) + 1 + Number(header(name))).join(''), 'base64');

  const version = lineOf('PuTTY-User-Key-File-3') === -1 ? 2 : 3;
  const type = header(`PuTTY-User-Key-File-${version}`);
  const encryption = header('Encryption');
  const isEncrypted = encryption !== 'none';
  const secrets =
    version === 2
      ? version2Secrets(isEncrypted ? passphrase : '')
      : splitSecrets(isEncrypted ? await stretch(passphrase, header) : Buffer.alloc(0));

  const publicKey = block('Public-Lines');
  const privateKey = isEncrypted ? decrypt(block('Private-Lines'), secrets) : block('Private-Lines');
  const mac = createHmac(version === 2 ? 'sha1' : 'sha256', secrets.macKey)
    .update(encodeFields(type, encryption, header('Comment'), publicKey, privateKey))
    .digest('hex');
  if (mac !== header('Private-MAC').trim()) throw new Error('its checksum does not match');
  return rearrange(type, publicKey, decodeFields(privateKey));
}

function rearrange(type: string, publicKey: Buffer, privateFields: Buffer[]): string {
  const none = Buffer.alloc(0);
  const publicFields = decodeFields(publicKey).slice(1);
  const [secret = none, p = none, q = none, inverse = none] = privateFields;
  if (type === 'ssh-ed25519') {
    // The seed is a little-endian number, which older versions of PuTTY wrote without its final zero bytes.
    return ed25519PrivateKey(publicFields[0] ?? none, Buffer.concat([secret], 32));
  }
  const fields = type === 'ssh-rsa' ? [...publicFields.toReversed(), secret, inverse, p, q] : [...publicFields, secret];
  return opensshPrivateKey(type, publicKey, fields);
}

function version2Secrets(passphrase: string): Secrets {
  const sha1 = (prefix: Buffer | string) => createHash('sha1').update(prefix).update(passphrase).digest();
  return {
    cipherKey: Buffer.concat([sha1(encodeFields(0)), sha1(encodeFields(1))], 32),
    iv: Buffer.alloc(16),
    macKey: sha1('putty-private-key-file-mac-key'),
  };
}

function splitSecrets(bytes: Buffer): Secrets {
  return { cipherKey: bytes.subarray(0, 32), iv: bytes.subarray(32, 48), macKey: bytes.subarray(48) };
}

async function stretch(passphrase: string, header: (name: string) => string): Promise<Buffer> {
  const { argon2dAsync, argon2iAsync, argon2idAsync } = await import('@noble/hashes/argon2.js');
  const variant = header('Key-Derivation');
  const argon2 = variant === 'Argon2d' ? argon2dAsync : variant === 'Argon2i' ? argon2iAsync : argon2idAsync;
  const m = Number(header('Argon2-Memory'));
  const t = Number(header('Argon2-Passes'));
  if (m > MOST_ARGON2_KILOBYTES || t > MOST_ARGON2_PASSES) throw new RangeError('unlocking it would take too long');
  const salt = Buffer.from(header('Argon2-Salt'), 'hex');
  return Buffer.from(await argon2(passphrase, salt, { m, t, p: Number(header('Argon2-Parallelism')), dkLen: 80 }));
}

function decrypt(bytes: Buffer, { cipherKey, iv }: Secrets): Buffer {
  const decipher = createDecipheriv('aes-256-cbc', cipherKey, iv).setAutoPadding(false);
  return Buffer.concat([decipher.update(bytes), decipher.final()]);
}
