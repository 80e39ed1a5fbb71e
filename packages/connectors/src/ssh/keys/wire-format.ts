/** Joins values as RFC 4251 lays them out: a number as four bytes, anything else after its length. */
export function encodeFields(...values: (Buffer | string | number)[]): Buffer {
  const parts = values.flatMap((value) => {
    const head = Buffer.alloc(4);
    head.writeUInt32BE(typeof value === 'number' ? value : Buffer.byteLength(value));
    return typeof value === 'number' ? [head] : [head, Buffer.from(value)];
  });
  return Buffer.concat(parts);
}

/** Splits length-prefixed fields, up to the first that is not whole. */
export function decodeFields(bytes: Buffer): Buffer[] {
  const fields: Buffer[] = [];
  for (let offset = 0; offset + 4 <= bytes.length; ) {
    const end = offset + 4 + bytes.readUInt32BE(offset);
    if (end > bytes.length) break;
    fields.push(bytes.subarray(offset + 4, end));
    offset = end;
  }
  return fields;
}

/** An unencrypted key in OpenSSH's format, the only one in which ssh2 reads every type of key. */
export function opensshPrivateKey(type: string, publicKey: Buffer, fields: Buffer[]): string {
  const secret = encodeFields(0, 0, type, ...fields, '');
  const padding = Buffer.from([1, 2, 3, 4, 5, 6, 7].slice(0, (8 - (secret.length % 8)) % 8));
  const body = encodeFields('none', 'none', '', 1, publicKey, Buffer.concat([secret, padding]));
  const text = Buffer.concat([Buffer.from('openssh-key-v1\0'), body]).toString('base64');
  return `-----BEGIN OPENSSH PRIVATE KEY-----\n${text}\n-----END OPENSSH PRIVATE KEY-----`;
}

export function ed25519PrivateKey(point: Buffer, seed: Buffer): string {
  return opensshPrivateKey('ssh-ed25519', encodeFields('ssh-ed25519', point), [point, Buffer.concat([seed, point])]);
}
