// The x509 library needs this polyfill loaded before it.
import 'reflect-metadata';
import { KeyObject, webcrypto } from 'node:crypto';
import { isIP } from 'node:net';
import * as x509 from '@peculiar/x509';

const ALGORITHM = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
const DAY = 86_400_000;

/**
 * A certificate authority that lives for one test file. Everything it gives is PEM text.
 *
 *     const authority = await createAuthority();
 *     https.createServer(await authority.issueServer()); // { cert, key } for localhost, 127.0.0.1 and ::1
 *     const tls = { ca: authority.cert, ...(await authority.issueClient()) };
 *
 * Both `issue` functions take `name` (the common name), `expired`, and a `passphrase` that encrypts the key.
 */
export async function createAuthority(authorityName = 'Test authority') {
  const authorityKeys = await generateKeys();
  const authority = await x509.X509CertificateGenerator.createSelfSigned({
    name: [{ CN: [authorityName] }],
    keys: authorityKeys,
    signingAlgorithm: ALGORITHM,
    ...validity(false),
    extensions: [
      new x509.BasicConstraintsExtension(true, undefined, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign | x509.KeyUsageFlags.cRLSign, true),
      await x509.SubjectKeyIdentifierExtension.create(authorityKeys.publicKey),
    ],
  });

  async function issue({ name, expired = false, passphrase = undefined }, extensions) {
    const keys = await generateKeys();
    const certificate = await x509.X509CertificateGenerator.create({
      subject: [{ CN: [name] }],
      issuer: authority.subjectName,
      publicKey: keys.publicKey,
      signingKey: authorityKeys.privateKey,
      signingAlgorithm: ALGORITHM,
      ...validity(expired),
      extensions: [...extensions, await x509.AuthorityKeyIdentifierExtension.create(authorityKeys.publicKey)],
    });
    return { cert: `${certificate.toString('pem')}\n`, key: exportKey(keys.privateKey, passphrase) };
  }

  return {
    cert: `${authority.toString('pem')}\n`,
    issueServer: ({ hosts = ['localhost', '127.0.0.1', '::1'], ...options } = {}) =>
      issue({ name: hosts[0], ...options }, [
        new x509.SubjectAlternativeNameExtension(hosts.map((value) => ({ type: isIP(value) ? 'ip' : 'dns', value }))),
        new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth]),
      ]),
    issueClient: (options = {}) =>
      issue({ name: 'client', ...options }, [new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.clientAuth])]),
  };
}

function generateKeys() {
  return webcrypto.subtle.generateKey(ALGORITHM, true, ['sign', 'verify']);
}

function validity(expired) {
  return { notBefore: new Date(Date.now() - 2 * DAY), notAfter: new Date(Date.now() + (expired ? -DAY : 30 * DAY)) };
}

function exportKey(key, passphrase) {
  const encryption = passphrase && { cipher: 'aes-256-cbc', passphrase };
  return KeyObject.from(key).export({ type: 'pkcs8', format: 'pem', ...encryption });
}
