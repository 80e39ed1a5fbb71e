// The client's side of NTLMv2, as [MS-NLMP] describes it. TLS protects the messages, so none is signed or sealed here.
import { createHash, createHmac, randomBytes } from 'node:crypto';
import { TaskError } from '@stepwell/model';
import jsMd4 from 'js-md4';
import type { Login } from '../http/urls.ts';

// OpenSSL 3 has no MD4 by default. The package's types describe a named export where it has a default one.
const md4 = jsMd4 as unknown as typeof jsMd4.md4;

const SIGNATURE = Buffer.from('NTLMSSP\0');
const FLAG = {
  unicode: 0x1,
  requestTarget: 0x4,
  ntlm: 0x200,
  alwaysSign: 0x8000,
  extendedSessionSecurity: 0x8_0000,
  targetInfo: 0x80_0000,
  version: 0x200_0000,
  bits128: 0x2000_0000,
};
const OFFERED_FLAGS = Object.values(FLAG).reduce((all, flag) => all | flag);
/** Only its last byte, the protocol's revision, means anything to a server. */
const VERSION = Buffer.from([10, 0, 0, 0, 0, 0, 0, 15]);
const ATTRIBUTE = { end: 0, flags: 6, timestamp: 7, channelBindings: 10 };
const HAS_MIC = 0x2;
const MIC_OFFSET = 72;
const MIC_BYTES = 16;
const MS_FROM_1601_TO_1970 = 11_644_473_600_000n;

/** The object identifiers of RSA and ECDSA signatures whose hash is longer than SHA-256. */
const LONG_SIGNATURE_HASHES = [
  ['06092a864886f70d01010c', 'sha384'],
  ['06092a864886f70d01010d', 'sha512'],
  ['06082a8648ce3d040303', 'sha384'],
  ['06082a8648ce3d040304', 'sha512'],
] as const;

export const NEGOTIATE_MESSAGE = Buffer.concat([
  SIGNATURE,
  uint32(1),
  uint32(OFFERED_FLAGS),
  Buffer.alloc(16),
  VERSION,
]);

export interface AuthenticateOptions {
  /** The server's certificate (DER). The answer is bound to it, so that it cannot be relayed to another server. */
  certificate?: Buffer;
  clientChallenge?: Buffer;
  nowMs?: number;
}

/** The answer to a server's CHALLENGE_MESSAGE. */
export function authenticateMessage(challenge: Buffer, login: Login, options: AuthenticateOptions = {}): Buffer {
  const { certificate, clientChallenge = randomBytes(8), nowMs = Date.now() } = options;
  const { flags, serverChallenge, attributes } = parseChallenge(challenge);
  const [, domain = '', user = login.username] = /^([^\\]*)\\(.+)$/.exec(login.username) ?? [];
  const key = hmac(Buffer.from(md4.arrayBuffer(utf16(login.password))), utf16(upperCase(user) + domain));

  // A server that tells the time expects a code over all three messages in place of the LM response.
  const serverTime = attributes.get(ATTRIBUTE.timestamp);
  if (serverTime) attributes.set(ATTRIBUTE.flags, uint32((attributes.get(ATTRIBUTE.flags)?.[0] ?? 0) | HAS_MIC));
  if (certificate) attributes.set(ATTRIBUTE.channelBindings, channelBindings(certificate));
  attributes.set(ATTRIBUTE.end, Buffer.alloc(0));

  const blob = Buffer.concat([
    Buffer.from([1, 1, 0, 0, 0, 0, 0, 0]),
    serverTime ?? fileTime(nowMs),
    clientChallenge,
    uint32(0),
    ...[...attributes].flatMap(([id, value]) => [uint16(id), uint16(value.length), value]),
    uint32(0),
  ]);
  const proof = hmac(key, serverChallenge, blob);
  const lmResponse = serverTime
    ? Buffer.alloc(24)
    : Buffer.concat([hmac(key, serverChallenge, clientChallenge), clientChallenge]);

  // The last two are the workstation's name and a session key.
  const fields = [
    lmResponse,
    Buffer.concat([proof, blob]),
    utf16(domain),
    utf16(user),
    Buffer.alloc(0),
    Buffer.alloc(0),
  ];
  let offset = MIC_OFFSET + MIC_BYTES;
  const places = fields.flatMap(({ length }) => {
    offset += length;
    return [uint16(length), uint16(length), uint32(offset - length)];
  });
  const message = Buffer.concat([
    SIGNATURE,
    uint32(3),
    ...places,
    uint32(flags & OFFERED_FLAGS),
    VERSION,
    Buffer.alloc(MIC_BYTES),
    ...fields,
  ]);
  if (serverTime) hmac(hmac(key, proof), NEGOTIATE_MESSAGE, challenge, message).copy(message, MIC_OFFSET);
  return message;
}

function parseChallenge(message: Buffer) {
  const unreadable = () => new TaskError("The server's NTLM challenge cannot be read", { code: 'BAD_REPLY' });
  if (message.length < 48 || !message.subarray(0, 8).equals(SIGNATURE) || message.readUInt32LE(8) !== 2)
    throw unreadable();
  const start = message.readUInt32LE(44);
  const attributes = new Map<number, Buffer>();
  for (let rest = message.subarray(start, start + message.readUInt16LE(40)); rest.length > 0; ) {
    const end = rest.length < 4 ? Number.POSITIVE_INFINITY : 4 + rest.readUInt16LE(2);
    if (end > rest.length) throw unreadable();
    if (rest.readUInt16LE(0) === ATTRIBUTE.end) break;
    attributes.set(rest.readUInt16LE(0), rest.subarray(4, end));
    rest = rest.subarray(end);
  }
  return { flags: message.readUInt32LE(20), serverChallenge: message.subarray(24, 32), attributes };
}

/** RFC 5929's tls-server-end-point, which hashes a certificate as its signature does, but with SHA-256 at least. */
function channelBindings(certificate: Buffer): Buffer {
  // The signature's algorithm comes right after the version and a serial number of at most 20 bytes.
  const head = certificate.subarray(0, 56);
  const [, algorithm = 'sha256'] = LONG_SIGNATURE_HASHES.find(([id]) => head.includes(id, 0, 'hex')) ?? [];
  const data = Buffer.concat([
    Buffer.from('tls-server-end-point:'),
    createHash(algorithm).update(certificate).digest(),
  ]);
  return createHash('md5')
    .update(Buffer.concat([Buffer.alloc(16), uint32(data.length), data]))
    .digest();
}

/** Windows maps each letter to one letter, so that ß stays as it is. */
function upperCase(text: string): string {
  return text.replace(/./gu, (letter) =>
    letter.toUpperCase().length === letter.length ? letter.toUpperCase() : letter,
  );
}

function fileTime(milliseconds: number): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE((BigInt(milliseconds) + MS_FROM_1601_TO_1970) * 10_000n);
  return bytes;
}

function hmac(key: Buffer, ...parts: Buffer[]): Buffer {
  return createHmac('md5', key).update(Buffer.concat(parts)).digest();
}

function utf16(text: string): Buffer {
  return Buffer.from(text, 'utf16le');
}

function uint16(value: number): Buffer {
  return uint32(value).subarray(0, 2);
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}
